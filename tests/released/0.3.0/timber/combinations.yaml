clause: Joist 3
title: Combinations of load
source: Illustrative factors
status: interpretation

inputs:
  dead: {title: Dead load, symbol: g_k, unit: kN/m2, min: 0 kN/m2, max: 20 kN/m2}
  imposed: {title: Imposed load, symbol: q_k, unit: kN/m2, min: 0 kN/m2, max: 20 kN/m2}
  spacing: {title: Spacing of the joists, symbol: s, unit: mm, min: 100 mm, max: 2000 mm}

rules:
  load:
    title: Uniform load
    symbol: w
    unit: kN/m
    formula: (gamma_G * dead + gamma_Q * imposed) * spacing

examples:
  - name: a light floor
    origin: model-computed, (1.25 × 0.3 + 1.5 × 1.0) × 0.4
    given: {span: 4, dead: 0.3, imposed: 1, spacing: 400, breadth: 50, depth: 200}
    expect: {load: 0.7500, load_case: Mainly imposed load, verdict: pass}
  - name: a heavy floor
    origin: model-computed, (1.35 × 2.0 + 1.05 × 0.2) × 0.4
    given: {span: 4, dead: 2, imposed: 0.2, spacing: 400, breadth: 50, depth: 200}
    expect: {load: 1.164, load_case: Mainly dead load, verdict: fail}
