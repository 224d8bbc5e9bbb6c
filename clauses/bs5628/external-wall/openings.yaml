title: Vertical load beside openings
source: This pack's own method. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# The most heavily loaded strip is checked with the plan area of the narrowest.
rules:
  opening_factor:
    title: Factor on the loads, for the openings
    symbol: k_o
    decimals: 3
    applies_when: wall_is_cut_by_openings
    cases:
      - when: wall_has_a_pier_between_openings
        says: ""
        then: max(side_strip_load_ratio(left), side_strip_load_ratio(right), greatest_pier_load_ratio)
      - {otherwise: "max(side_strip_load_ratio(left), side_strip_load_ratio(right))", says: ""}
  load_on_the_masonry:
    title: A load on the masonry
    takes: {load: kN}
    unit: kN
    inline: yes
    cases: [{when: wall_is_cut_by_openings, then: opening_factor * load}, {otherwise: load, status: sourced}]
  length_under_load:
    title: Length that carries the load
    unit: m
    inline: yes
    cases:
      - {when: wall_is_cut_by_openings, then: narrowest_masonry_beside_openings}
      - {otherwise: length, status: sourced}

notes:
  ends_do_not_stiffen:
    when: wall_is_cut_by_openings and end_support is given
    text: The wall has openings, so the supports at its ends do not count towards its slenderness.
  piers_may_miss_a_strip:
    when: wall_is_cut_by_openings and has_piers
    try: {pier_spacing: null, pier_width: null, pier_thickness: null}
    warning: yes
    text: The piers are counted in every strip beside an opening, which holds only if each strip has one.
    hint: If one has none, leave out the piers.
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
  - name: loads gathered on a pier between windows
    origin: model-computed, (0.6 + 0.6 + 0.45) / 0.6
    given: {t: 140, h: 2.6, length: 5, openings: [{offset: 2.8, width: 0.9}, {offset: 1, width: 1.2}]}
    expect: {opening_factor: 2.750}
  - name: piers in a wall with a window
    given: {h: 2.6, length: 4, pier_spacing: 3, openings: [{offset: 1, width: 1.2}]}
    expect: {piers_may_miss_a_strip: yes}
