clause: Joist 1
title: Bending and deflection
source: Elastic beam theory, with illustrative strengths and limits
status: interpretation
quote: >
  A joist shall carry its design moment without exceeding the bending strength of its grade, and shall not sag by
  more than its span divided by 333.

inputs:
  span: {title: Span, symbol: L, unit: m, min: 0.2 m, max: 15 m}
  breadth: {title: Breadth, symbol: b, unit: mm, min: 20 mm, max: 500 mm}
  depth: {title: Depth, symbol: h, unit: mm, min: 40 mm, max: 1000 mm}
  grade: {title: Grade of timber, one_of: [general, special], default: general}

parameters:
  span_ratio: {title: Least span over deflection, symbol: k, value: 333}

tables:
  grades:
    title: Properties of each grade
    columns: {strength: N/mm2, modulus: kN/mm2}
    column_symbols: {modulus: E}
    rows:
      general: [5, 9]
      special: [7.5, 11]

rules:
  moment: {title: Moment at midspan, symbol: M, unit: kNm, formula: load * span^2 / 8}
  stress: {title: Bending stress, symbol: σ, unit: N/mm2, formula: 6 * moment / (breadth * depth^2)}
  strength: {title: Bending strength, symbol: f, unit: N/mm2, formula: "grades(grade, strength)"}
  deflection:
    title: Deflection at midspan
    symbol: δ
    unit: mm
    formula: 5 * load * span^4 / (32 * grades(grade, modulus) * breadth * depth^3)

checks:
  bending_check:
    title: The stress is within the strength
    label: Bending
    require: stress <= strength
    advice: Use a deeper joist.
  deflection_check:
    title: The deflection is within its limit
    label: Deflection
    require: deflection <= span / span_ratio
    advice: Use a deeper joist.

figures:
  section:
    title: Section
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: breadth, height: depth}
      - dimension: {x: 0 mm, y: depth, to_x: breadth, to_y: depth}
      - dimension: {x: breadth, y: depth, to_x: breadth, to_y: 0 mm}

examples:
  - name: floor joist
    origin: model-computed, 0.75 × 4² / 8, and 6 × 1.5e6 / (50 × 200²)
    given: {span: 4, load: 0.75, breadth: 50, depth: 200}
    expect: {moment: 1.500, stress: 4.500, deflection: 8.333, verdict: pass}
  - name: overloaded joist
    given: {span: 4, load: 3, breadth: 50, depth: 200, grade: special}
    expect: {bending_check: fail, deflection_check: fail, verdict: fail}
