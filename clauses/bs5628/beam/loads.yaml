clause: Loads on a beam
title: Loads along a beam
source: Statics
status: sourced

# The ec6 pack uses this file too. Every load acts downwards, so all of them are full together.
inputs:
  density: {title: Unit weight of the beam, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3}
  Gk:
    title: Dead load along the span
    symbol: G_k
    unit: kN/m
    min: 0 kN/m
    max: 10000 kN/m
    help: &no_uplift Loads act downwards; uplift is not covered.
  Qk: {title: Imposed load along the span, symbol: Q_k, unit: kN/m, min: 0 kN/m, max: 10000 kN/m, help: *no_uplift}
  point_loads:
    title: Point loads
    default: []
    each:
      Gk: {title: Dead load, symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN, help: *no_uplift}
      Qk: {title: Imposed load, symbol: Q_k, unit: kN, min: 0 kN, max: 100000 kN, help: *no_uplift}
      a:
        title: From the face of the left support
        unit: m
        min: 0 m
        max: 30 m
        help: A cantilever's support is on the left.

rules:
  has_point_loads: {title: There are point loads, inline: yes, formula: count(point_loads) > 0}
  dead_load:
    title: Dead load with own weight
    symbol: g_k
    unit: kN/m
    formula: Gk + density * b * depth
  w:
    title: Design load along the span
    unit: kN/m
    formula: gamma_G * dead_load + gamma_Q * Qk
  point_load:
    title: Design point load
    takes: {Gk: kN, Qk: kN}
    unit: kN
    inline: yes
    formula: gamma_G * Gk + gamma_Q * Qk
  place:
    title: Distance from the left reaction
    takes: {a: m}
    unit: m
    inline: yes
    formula: a + support_offset

refusals:
  load_off_the_span:
    when: any(load.a > clear_span for load in point_loads)
    about: point_loads
    text: A point load lies beyond the clear span of {clear_span}. Measure a from the face of the left support.

examples:
  - name: a beam's own weight
    origin: model-computed, 4 + 20 × 0.2 × 0.5, and 1.4 × 6 + 1.6 × 2
    given: {b: 200, depth: 500, density: 20, Gk: 4, Qk: 2}
    expect: {dead_load: 6.000, w: 11.60}
  - {name: uplift on a beam, given: {Qk: -2}, refused: uplift is not covered}
  - name: a load beyond the span
    given: {clear_span: 3, point_loads: [{Gk: 1, Qk: 1, a: 1}, {Gk: 1, Qk: 1, a: 3.01}]}
    refused: beyond the clear span
