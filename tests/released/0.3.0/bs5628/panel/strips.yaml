title: Strips between openings
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The wind on an opening goes half to each side. The top and the bottom of a strip count as simple.
parameters:
  yield_line_corner_factor: {title: Allowance for corner effects on yield lines, symbol: k_c, value: 0.9}

rules:
  pressure_on_upright_strip:
    title: Collapse pressure, spanning upright
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: w_v
    unit: kN/m2
    formula: 8 * parallel_moment(leaf) / (b * h^2 * side_strip_load_ratio(strip))
  pressure_on_side_strip:
    title: Collapse pressure
    takes: {leaf: [first, second], strip: [left, right]}
    symbol: w
    unit: kN/m2
    cases:
      - when: side_of_strip(strip) is free
        says: The side is free
        then: pressure_on_upright_strip(leaf, strip)
      - otherwise: >
          max(pressure_on_upright_strip(leaf, strip), yield_line_corner_factor *
          min(pressure_with_lines_to_opening(leaf, strip), pressure_with_lines_that_meet(leaf, strip)))
        says: ""
  pressure_on_weakest_pier:
    title: Collapse pressure of the weakest pier, spanning upright
    takes: {leaf: [first, second]}
    symbol: w_p
    unit: kN/m2
    formula: 8 * parallel_moment(leaf) / (b * h^2 * greatest_pier_load_ratio)
  pressure_over_widest_opening:
    title: Collapse pressure over and under the widest opening
    takes: {leaf: [first, second]}
    symbol: w_o
    unit: kN/m2
    formula: 8 * perpendicular_moment(leaf) / (b * max(o.width for o in openings)^2)
  least_pressure_around_openings:
    title: Least collapse pressure around the openings
    takes: {leaf: [first, second]}
    symbol: w_min
    unit: kN/m2
    cases:
      - when: wall_has_a_pier_between_openings
        says: ""
        then: >
          min(pressure_over_widest_opening(leaf), pressure_on_side_strip(leaf, left),
          pressure_on_side_strip(leaf, right), pressure_on_weakest_pier(leaf))
      - otherwise: >
          min(pressure_over_widest_opening(leaf), pressure_on_side_strip(leaf, left),
          pressure_on_side_strip(leaf, right))
        says: ""
  leaf_with_any_openings:
    title: Wind pressure that a leaf carries, with its openings
    takes: {leaf: [first, second]}
    symbol: W_k,o
    unit: kN/m2
    cases:
      - {when: not wall_is_cut_by_openings, then: leaf_pressure(leaf), inline: yes, status: sourced}
      - otherwise: min(leaf_pressure(leaf), least_pressure_around_openings(leaf) / gamma_f)
        says: ""

notes:
  openings_taken_as_full_height:
    when: wall_is_cut_by_openings
    text: >
      Each opening is taken to run the full height, and its frame to pass its wind half to each side. No published
      answer checks this method.
  pier_between_openings_spans_upright:
    when: wall_is_cut_by_openings and wall_has_a_pier_between_openings
    text: A pier between openings is taken to span upright with no help, which is very much on the safe side.

examples:
  - name: panel with a pier between two openings
    origin: model-computed
    given:
      {h: 2.6, length: 6, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, gamma_m_flexure: 3, Wk: 0.8,
       openings: [{offset: 0.9, width: 1.2, sill: 0.9, height: 1.2}, {offset: 3.6, width: 0.9, sill: 0, height: 2.1}]}
    expect: {Wk_max: 0.51078, verdict: fail}
