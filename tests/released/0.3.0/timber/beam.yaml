clause: Beam 1
title: A beam under any number of point loads
source: Statics, with an illustrative strength
status: interpretation

inputs:
  span: {title: Span, symbol: L, unit: m, min: 0.2 m, max: 15 m}
  loads:
    title: Point loads
    each:
      P: {title: Design load, unit: kN, min: 0 kN, max: 500 kN}
      a: {title: Distance from the left support, unit: m, min: 0 m, max: 15 m}
  breadth: {title: Breadth, symbol: b, unit: mm, min: 20 mm, max: 500 mm}
  depth: {title: Depth, symbol: h, unit: mm, min: 40 mm, max: 1000 mm}

parameters:
  strength: {title: Bending strength, symbol: f, value: 7.5 N/mm2}

rules:
  left:
    title: Left reaction
    symbol: R_A
    unit: kN
    formula: sum(load.P * (span - load.a) for load in loads) / span
  right:
    title: Right reaction
    symbol: R_B
    unit: kN
    formula: sum(load.P for load in loads) - left
  moment_at:
    title: Moment under a load
    symbol: M
    takes: {x: m}
    unit: kNm
    formula: left * x - sum(load.P * (x - load.a) for load in loads if load.a < x)
  moment:
    title: Greatest moment
    symbol: M_max
    unit: kNm
    cases:
      - when: count(loads) = 0
        then: 0 kNm
      - otherwise: max(moment_at(load.a) for load in loads)
  stress: {title: Bending stress, symbol: σ, unit: N/mm2, formula: 6 * moment / (breadth * depth^2)}

checks:
  bending_check:
    title: The stress is within the strength
    label: Bending
    require: stress <= strength
    advice: Use a deeper beam.

refusals:
  off_the_span:
    when: any(load.a > span for load in loads)
    about: loads
    text: A load lies beyond the span of {span}. Measure `a` from the left support.

figures:
  elevation:
    title: Elevation
    shapes:
      - rectangle: {x: 0 m, y: 0 m, width: span, height: depth, style: shaded}
      - arrow: {for_each: load in loads, x: load.a, y: -span / 6, to_x: load.a, to_y: 0 m}
      - text: {for_each: load in loads, when: count(loads) <= 8, x: load.a, y: -span / 4.5, label: "{load.P}"}
      - arrow: {x: 0 m, y: depth + span / 8, to_x: 0 m, to_y: depth}
      - arrow: {x: span, y: depth + span / 8, to_x: span, to_y: depth}
      - dimension: {x: 0 m, y: depth + span / 8, to_x: span, to_y: depth + span / 8}

examples:
  - name: two point loads
    origin: model-computed, (10 × 2.5 + 4 × 1) / 4, and 7.25 × 1.5
    given: {span: 4, loads: [{P: 10, a: 1.5}, {P: 4, a: 3}], breadth: 100, depth: 300}
    expect: {left: 7.250, right: 6.750, moment: 10.875, stress: 7.250, verdict: pass}
  - name: no loads
    given: {span: 4, loads: [], breadth: 100, depth: 300}
    expect: {left: 0, moment: 0, verdict: pass}
  - name: one heavy load at midspan
    origin: model-computed, 20 × 4 / 4
    given: {span: 4, loads: [{P: 20, a: 2}], breadth: 100, depth: 300}
    expect: {moment: 20.00, verdict: fail}
  - {name: a load off the span, given: {span: 4, loads: [{P: 1, a: 5}]}, refused: beyond the span}
