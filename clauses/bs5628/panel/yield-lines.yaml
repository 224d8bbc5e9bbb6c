title: Yield lines in a strip at a supported side
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The lines start at the two corners on the supported side. Each pattern's pressure, by virtual work, has the form
# (a y + b + c / y) / (d − e y). The formula for y is where that is least.
rules:
  side_of_strip:
    title: Support at the side of a strip
    takes: {strip: number}
    one_of: [free, simple, continuous]
    inline: yes
    cases:
      - {when: strip = 1, then: left}
      - {when: strip = number_of_last_strip, then: right}
      - otherwise: free
  fixity_of_strip:
    title: One for a continuous side
    takes: {strip: number}
    inline: yes
    cases: [{when: side_of_strip(strip) is continuous, then: 1}, {otherwise: 0}]
  yield_line_reach:
    title: Loaded area over its loss with depth, for lines that reach the opening
    takes: {strip: number}
    symbol: R
    unit: m
    formula: >
      h * (masonry_strip_width(strip) / 2 + width_shed_onto_strip(strip)) /
      (masonry_strip_width(strip) / 3 + width_shed_onto_strip(strip))
  depth_where_lines_reach_opening:
    title: Depth at which lines from the corners reach the opening
    takes: {leaf: [first, second], strip: number}
    symbol: y_1
    unit: m
    cases:
      - {when: parallel_moment(leaf) = 0, then: 0 m, says: The bed joints resist no moment}
      - otherwise: >
          min(h / 2, yield_line_reach(strip) / (1 + sqrt(1 + perpendicular_moment(leaf) * yield_line_reach(strip) *
          (2 * yield_line_reach(strip) + fixity_of_strip(strip) * h) /
          (2 * parallel_moment(leaf) * masonry_strip_width(strip)^2))))
        says: ""
  pressure_with_lines_to_opening:
    title: Collapse pressure, with lines that reach the opening
    takes: {leaf: [first, second], strip: number}
    symbol: w_1
    unit: kN/m2
    formula: >
      work_with_lines_to_opening(parallel_moment(leaf), perpendicular_moment(leaf), masonry_strip_width(strip),
      width_shed_onto_strip(strip), fixity_of_strip(strip), depth_where_lines_reach_opening(leaf, strip))
  work_with_lines_to_opening:
    title: The work equation for lines that reach the opening
    takes: {M_par: kNm, M_perp: kNm, s: m, x: m, i: number, y: m}
    unit: kN/m2
    inline: yes
    cases:
      - {when: y = 0, then: i * M_perp / (b * s * (s / 2 + x))}
      - otherwise: (M_perp * (2 * y + i * h) / s + 2 * M_par * s / y) / (b * (h * (s / 2 + x) - (s / 3 + x) * y))
  distance_where_lines_meet:
    title: Distance from the side at which lines from the corners meet
    takes: {leaf: [first, second], strip: number}
    symbol: y_2
    unit: m
    formula: >
      worst_place_for_lines_to_meet(parallel_moment(leaf), perpendicular_moment(leaf), masonry_strip_width(strip),
      width_shed_onto_strip(strip), fixity_of_strip(strip))
  worst_place_for_lines_to_meet:
    title: Where lines that meet give the least pressure
    takes: {M_par: kNm, M_perp: kNm, s: m, x: m, i: number}
    unit: m
    inline: yes
    formula: min(s, 3 * (s + x) / (1 + sqrt(1 + 12 * M_par * s * (s + x) / ((1 + i) * M_perp * h^2))))
  pressure_with_lines_that_meet:
    title: Collapse pressure, with lines that meet at mid-height
    takes: {leaf: [first, second], strip: number}
    symbol: w_2
    unit: kN/m2
    formula: >
      work_with_lines_that_meet(parallel_moment(leaf), perpendicular_moment(leaf), masonry_strip_width(strip),
      width_shed_onto_strip(strip), fixity_of_strip(strip), distance_where_lines_meet(leaf, strip))
  work_with_lines_that_meet:
    title: The work equation for lines that meet
    takes: {M_par: kNm, M_perp: kNm, s: m, x: m, i: number, y: m}
    unit: kN/m2
    inline: yes
    formula: (4 * M_par * s / h + (1 + i) * M_perp * h / y) / (b * h * ((s + x) / 2 - y / 6))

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
