title: Yield lines in a strip at a supported side
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The lines start at the two corners on the supported side. Each pattern's pressure, by virtual work, has the form
# (a y + b + c / y) / (d − e y). The formula for y is where that is least.
rules:
  side_of_strip:
    title: Support at the side of a strip
    takes: {strip: [left, right]}
    one_of: [free, simple, continuous]
    inline: yes
    cases: [{when: strip is left, then: left}, {otherwise: right}]
  fixity_of_strip:
    title: Fixity of the side
    takes: {strip: [left, right]}
    symbol: i
    cases:
      - {when: side_of_strip(strip) is continuous, then: 1, says: It is continuous}
      - {otherwise: 0, says: It is simple}
  unbounded_orthogonal_ratio:
    title: Orthogonal ratio, with no bounds
    takes: {leaf: [first, second]}
    symbol: μ_o
    formula: parallel_moment(leaf) / perpendicular_moment(leaf)
  yield_line_reach:
    title: Length in the work equation of pattern A
    takes: {strip: [left, right]}
    symbol: R
    unit: m
    formula: >
      h * (side_strip_width(strip) / 2 + width_shed_onto_side_strip(strip)) /
      (side_strip_width(strip) / 3 + width_shed_onto_side_strip(strip))
  depth_where_lines_reach_opening:
    title: Pattern A, lines from the corners reach the opening at a depth
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: y_A
    unit: m
    cases:
      - {when: unbounded_orthogonal_ratio(leaf) = 0, then: 0 m, says: The bed joints resist no moment}
      - otherwise: >
          min(h / 2, yield_line_reach(strip) / (1 + sqrt(1 + yield_line_reach(strip) *
          (2 * yield_line_reach(strip) + fixity_of_strip(strip) * h) /
          (2 * unbounded_orthogonal_ratio(leaf) * side_strip_width(strip)^2))))
        says: ""
  pressure_with_lines_to_opening:
    title: Collapse pressure of pattern A
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: w_A
    unit: kN/m2
    formula: >
      work_with_lines_to_opening(perpendicular_moment(leaf), unbounded_orthogonal_ratio(leaf),
      side_strip_width(strip), width_shed_onto_side_strip(strip), fixity_of_strip(strip), yield_line_reach(strip),
      depth_where_lines_reach_opening(leaf, strip))
  work_with_lines_to_opening:
    title: The work equation of pattern A
    takes: {M: kNm, mu: number, s: m, x: m, i: number, R: m, y: m}
    unit: kN/m2
    inline: yes
    cases:
      - {when: y = 0, then: M * i / (b * s * (s / 2 + x))}
      - otherwise: M * ((2 * y + i * h) / s + 2 * mu * s / y) / (b * (s / 3 + x) * (R - y))
  distance_where_lines_meet:
    title: Pattern B, lines from the corners meet at a distance
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: y_B
    unit: m
    formula: >
      worst_place_for_lines_to_meet(unbounded_orthogonal_ratio(leaf), side_strip_width(strip),
      width_shed_onto_side_strip(strip), fixity_of_strip(strip))
  worst_place_for_lines_to_meet:
    title: Where pattern B gives the least pressure
    takes: {mu: number, s: m, x: m, i: number}
    unit: m
    inline: yes
    formula: min(s, 3 * (s + x) / (1 + sqrt(1 + 12 * mu * s * (s + x) / ((1 + i) * h^2))))
  pressure_with_lines_that_meet:
    title: Collapse pressure of pattern B
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: w_B
    unit: kN/m2
    formula: >
      work_with_lines_that_meet(perpendicular_moment(leaf), unbounded_orthogonal_ratio(leaf),
      side_strip_width(strip), width_shed_onto_side_strip(strip), fixity_of_strip(strip),
      distance_where_lines_meet(leaf, strip))
  work_with_lines_that_meet:
    title: The work equation of pattern B
    takes: {M: kNm, mu: number, s: m, x: m, i: number, y: m}
    unit: kN/m2
    inline: yes
    formula: M * (4 * mu * s / h + (1 + i) * h / y) / (b * h * ((s + x) / 2 - y / 6))

examples:
  - name: panel with a window
    origin: model-computed
    given:
      {h: 2.6, length: 4.8, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, gamma_m_flexure: 3, Wk: 0.8, openings: [{offset: 1.2, width: 1.8, sill: 0.9, height: 1.2}]}
    expect: {Wk_max: 1.3166, verdict: pass}
  - name: a window in masonry with no strength across its bed joints
    given:
      {h: 2.6, length: 4.8, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0,
       fkx_perp: 1.1, Wk: 0.8, openings: [{offset: 1.2, width: 1.8}]}
    expect: {Wk_max: 0, verdict: fail}
