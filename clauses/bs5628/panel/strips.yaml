title: Strips between openings
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The wind on an opening goes half to each side. The top and the bottom of a strip count as simple.
parameters:
  yield_line_corner_factor: {title: Allowance for corner effects on yield lines, symbol: k_c, value: 0.9}

rules:
  pressure_on_upright_strip:
    title: Collapse pressure of a strip that spans upright
    takes: {leaf: [first, second], strip: number}
    symbol: w_v
    unit: kN/m2
    formula: >
      8 * parallel_moment(leaf) * masonry_strip_width(strip) /
      (b * h^2 * (masonry_strip_width(strip) + width_shed_onto_strip(strip)))
  pressure_by_yield_lines:
    title: Collapse pressure by yield lines
    takes: {leaf: [first, second], strip: number}
    unit: kN/m2
    inline: yes
    formula: >
      yield_line_corner_factor *
      min(pressure_with_lines_to_opening(leaf, strip), pressure_with_lines_that_meet(leaf, strip))
  pressure_on_strip:
    title: Collapse pressure of a strip
    takes: {leaf: [first, second], strip: number}
    symbol: w
    unit: kN/m2
    cases:
      - when: side_of_strip(strip) is free
        then: pressure_on_upright_strip(leaf, strip)
        inline: yes
      - otherwise: max(pressure_on_upright_strip(leaf, strip), pressure_by_yield_lines(leaf, strip))
        says: ""
  pressure_on_weakest_strip:
    title: Collapse pressure of the weakest strip
    takes: {leaf: [first, second]}
    symbol: w_s
    unit: kN/m2
    formula: >
      min(min(pressure_on_strip(leaf, strip_left_of(o.offset)) for o in openings),
      pressure_on_strip(leaf, number_of_last_strip))
  pressure_over_widest_opening:
    title: Collapse pressure over and under the widest opening
    takes: {leaf: [first, second]}
    symbol: w_o
    unit: kN/m2
    formula: 8 * perpendicular_moment(leaf) / (b * max(o.width for o in openings)^2)
  leaf_with_any_openings:
    title: Wind pressure that a leaf carries, with its openings
    takes: {leaf: [first, second]}
    symbol: W_k,o
    unit: kN/m2
    cases:
      - {when: not wall_is_cut_by_openings, then: leaf_pressure(leaf), inline: yes}
      - otherwise: >
          min(leaf_pressure(leaf), pressure_over_widest_opening(leaf) / gamma_f,
          pressure_on_weakest_strip(leaf) / gamma_f)
        says: It is the least of the panel with no openings, the masonry over an opening, and the strips

notes:
  openings_taken_as_full_height:
    when: wall_is_cut_by_openings
    text: >
      Each opening is taken to run the full height, and its frame to pass its wind half to each side. No published
      answer checks this method.
  pier_between_openings_spans_upright:
    when: wall_is_cut_by_openings and count(openings) > 1
    text: A pier between openings is taken to span upright with no help, which is very much on the safe side.

examples:
  - name: panel with a pier between two openings
    origin: model-computed
    given:
      {h: 2.6, length: 6, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, gamma_m_flexure: 3, Wk: 0.8,
       openings: [{offset: 0.9, width: 1.2, sill: 0.9, height: 1.2}, {offset: 3.6, width: 0.9, sill: 0, height: 2.1}]}
    expect: {Wk_max: 0.51078, verdict: fail}
