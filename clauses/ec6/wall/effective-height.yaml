clause: EN 1996-1-1 5.5.1
title: Effective height
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  hef:
    title: Effective height
    symbol: h_ef
    unit: m
    min: 0.05 m
    max: 60 m
    help: Or give the clear height h, with support.
    in_other_codes: Each code has its own rules for it, so give h and support where you can.
    if_not_given: {applies_when: h is given, formula: rho * h}
  end_support: {title: Support at the ends of the wall, one_of: [enhanced, simple]}
  free_edge: {title: One end of the wall is free, one_of: [yes, no], default: no}

rules:
  rho_2:
    title: Factor for restraint at the top and bottom
    symbol: ρ_2
    cases:
      - when: support_that_counts is not enhanced
        says: Simple support
        then: 1
      - when: abs(M) > 0.25 * t * N
        says: The load at the top is more than a quarter of the thickness off centre
        then: 1
      - otherwise: 0.75
        says: Concrete floors restrain the wall, and its load is within a quarter of the thickness of the centre
  rho:
    title: Factor for all restraints
    symbol: ρ
    cases:
      - when: end_support is not given or member is column or wall_is_cut_by_openings
        then: rho_2
        inline: yes
      - when: (free_edge and length >= 15 * t) or (not free_edge and length >= 30 * t)
        says: "The stiffened ends are too far off to count, since {why}"
        then: rho_2
      - when: free_edge and h <= 3.5 * length
        says: "One end is stiffened, and {why}"
        then: rho_2 / (1 + (rho_2 * h / (3 * length))^2)
      - when: free_edge
        says: One end is stiffened, and the wall is more than 3.5 times as high as it is long
        then: max(1.5 * length / h, 0.3)
      - when: h <= 1.15 * length
        says: "Both ends are stiffened, and {why}"
        then: rho_2 / (1 + (rho_2 * h / length)^2)
      - otherwise: 0.5 * length / h
        says: Both ends are stiffened, and the wall is more than 1.15 times as high as it is long

notes:
  wall_is_a_pier:
    when: member is wall and length is given and length <= 4 * t
    status: interpretation
    warning: yes
    text: This is no more than four times as long as it is thick. It is checked only across its thickness.
  short_height_for_a_free_top:
    status: interpretation
    when: support is given and support is none and hef is given and h is given and hef < 2 * h
    try: {hef: 2 * h}
    warning: yes
    text: Nothing supports the top, but hef is {hef}, less than twice the height.

refusals:
  shorter_than_it_is_thick:
    when: member is wall and length is given and length < t
    about: length
    text: length is {length}, less than the thickness of {t}, which makes it a column. Enter it as one.
  free_top:
    when: hef is not given and support is given and support is none
    about: support
    text: support is none, for which this pack has no effective height. Give hef.

examples:
  - {name: timber floors, given: {h: 3, support: simple}, expect: {hef: 3.000}}
  - {name: a load far off centre, given: {h: 3, t: 200, support: enhanced, N: 100, M: -5.1}, expect: {hef: 3.000}}
  - name: ends too far apart
    given: {h: 3, t: 100, support: simple, end_support: simple, length: 3}
    expect: {hef: 3.000}
  - name: one stiffened end
    origin: model-computed, 3 / (1 + (3 / 6)²)
    given: {h: 3, t: 200, support: simple, end_support: simple, free_edge: yes, length: 2}
    expect: {hef: 2.400}
  - name: one stiffened end, close by
    given: {h: 3, t: 200, support: simple, end_support: simple, free_edge: yes, length: 0.8}
    expect: {hef: 1.200}
  - name: two stiffened ends
    origin: model-computed, 0.75 × 3 / (1 + (2.25 / 3)²)
    given: {h: 3, t: 200, support: enhanced, N: 100, M: 5, end_support: simple, length: 3}
    expect: {hef: 1.440}
  - name: two stiffened ends, close together
    given: {h: 3, t: 200, support: simple, end_support: enhanced, length: 2}
    expect: {hef: 1.000}
  - {name: a free top, given: {h: 3, support: none}, refused: Give hef}
  - name: a free top with a short effective height
    given: {h: 3, hef: 5.99, support: none}
    expect: {short_height_for_a_free_top: yes}
  - name: a free top with its height doubled
    given: {h: 3, hef: 6, support: none}
    expect: {short_height_for_a_free_top: no}
  - {name: a pier, given: {t: 215, length: 0.8}, expect: {wall_is_a_pier: yes}}
  - {name: a column entered as a wall, given: {t: 215, length: 0.2}, refused: makes it a column}
