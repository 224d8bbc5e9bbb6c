clause: Hanger 1
title: A rod in tension
source: An illustration
status: interpretation

inputs:
  dead: {title: Dead load, symbol: G_k, unit: kN, min: 0 kN, max: 500 kN}
  imposed: {title: Imposed load, symbol: Q_k, unit: kN, min: 0 kN, max: 500 kN}
  diameter: {title: Diameter of the rod, symbol: d, unit: mm, min: 4 mm, max: 60 mm}

parameters:
  strength: {title: Design strength, symbol: f, value: 200 N/mm2}

rules:
  force: {title: Design tension, symbol: F, unit: kN, formula: gamma_G * dead + gamma_Q * imposed}
  stress: {title: Stress, symbol: σ, unit: N/mm2, formula: 4 * force / (pi * diameter^2)}

checks:
  tension_check:
    title: The stress is within the strength
    label: Tension
    require: stress <= strength
    advice: Use a thicker rod.

examples:
  - name: a light floor
    origin: model-computed, 1.25 × 4 + 1.5 × 10, over 113.1 mm²
    given: {dead: 4, imposed: 10, diameter: 12}
    expect: {force: 20.00, stress: 176.8, load_case: Mainly imposed load, verdict: pass}
  - name: a heavy floor
    origin: model-computed, 1.35 × 20 + 1.05 × 2
    given: {dead: 20, imposed: 2, diameter: 12}
    expect: {force: 29.10, load_case: Mainly dead load, verdict: fail}
