# A clause to change into your own. `perpend test` runs its examples, and `perpend lint` finds gaps.
clause: Example 1
title: A bar in tension
source: An illustration, from no design code
status: unverified   # Or sourced, or interpretation

inputs:
  force: {title: Design tension, symbol: F, unit: kN, min: 0 kN}
  area: {title: Area of the bar, symbol: A, unit: mm2, min: 1 mm2}

parameters:
  strength: {title: Design strength, symbol: f_d, value: 200 N/mm2}

rules:
  stress: {title: Stress, symbol: σ, unit: N/mm2, formula: force / area}
  utilisation: {title: Utilisation, symbol: u, formula: stress / strength}

checks:
  tension_check:
    title: The stress is within the strength
    label: Tension
    require: stress <= strength
    advice: Use a larger bar.

examples:
  - name: a bar that passes
    origin: model-computed, 30 000 / 200
    given: {force: 30 kN, area: 200 mm2}
    expect: {stress: 150 N/mm2, utilisation: 0.75, verdict: pass}
  - name: a bar that is too small
    given: {force: 30 kN, area: 100 mm2}
    expect: {verdict: fail}
