title: Vertical load beside openings
source: This pack's own method. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The most heavily loaded strip is checked with the plan area of the narrowest.
rules:
  strip_load_ratio:
    title: Width that loads a strip, over its own
    takes: {strip: number}
    symbol: k
    formula: (masonry_strip_width(strip) + width_shed_onto_strip(strip)) / masonry_strip_width(strip)
  opening_factor:
    title: Factor on the loads, for the openings
    symbol: k_o
    decimals: 3
    applies_when: wall_is_cut_by_openings
    formula: >
      max(max(strip_load_ratio(strip_left_of(o.offset)) for o in openings), strip_load_ratio(number_of_last_strip))
  load_on_the_masonry:
    title: A load on the masonry
    takes: {load: kN}
    unit: kN
    inline: yes
    cases: [{when: wall_is_cut_by_openings, then: opening_factor * load}, {otherwise: load}]
  length_under_load:
    title: Width of the narrowest strip
    symbol: s_least
    unit: m
    cases:
      - {when: not wall_is_cut_by_openings, then: length, inline: yes}
      - otherwise: >
          min(min(masonry_strip_width(strip_left_of(o.offset)) for o in openings),
          masonry_strip_width(number_of_last_strip))
        says: ""

notes:
  ends_do_not_stiffen:
    when: wall_is_cut_by_openings and end_support is given
    text: The wall has openings, so the supports at its ends do not count towards its slenderness.
  strip_is_a_column:
    when: wall_is_cut_by_openings and length_under_load <= 4 * t
    warning: yes
    text: >
      The narrowest strip, of {length_under_load}, is no more than four times as wide as it is thick. It is checked
      as a wall, across its thickness alone.
    hint: Check it as a column too, with floor-loads.

examples:
  - name: loads gathered beside a window
    origin: model-computed, (0.5 + 0.6) / 0.5, and 2.2 × 1.4 × 50
    given:
      {combination: All loaded, t: 140, h: 2.6, length: 4, density: 0, Gk: 50, Qk: 0, end_support: simple,
       openings: [{offset: 0.5, width: 1.2}]}
    expect:
      {opening_factor: 2.200, N: 154.0, plan_area: 0.07000, lef: not applicable, ends_do_not_stiffen: yes,
       strip_is_a_column: yes}
