clause: BS 5628-1 24.1, BS 5628-2 8.3.2.1
title: Slenderness
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

inputs:
  cantilever:
    title: The member is a cantilever
    one_of: [yes, no]
    if_not_given:
      cases:
        - when: >
            (support applies and support is none) or
            (member is column and support_y applies and support_y is none)
          then: yes
          says: Yes, since the top has no lateral support
        - otherwise: no
          assumed: yes

parameters:
  general_limit: {title: Greatest slenderness, symbol: λ_max, value: 27}
  cantilever_limit: {title: Greatest slenderness of a reinforced cantilever, symbol: λ_cant, value: 18}
  thin_wall_limit:
    title: Greatest slenderness of a thin wall above two storeys
    symbol: λ_thin
    value: 20
    source: General knowledge of the code; no copy was at hand
    status: unverified

rules:
  slenderness:
    title: Slenderness ratio
    symbol: λ
    decimals: 2
    cases:
      - when: member is column
        title: a column
        then: max(hef / t, hef_y / b)
      - when: reinforced
        title: a reinforced wall
        says: ""
        then: hef / tef
        status: interpretation
      - when: lef applies
        title: a wall with end supports
        then: min(hef, lef) / tef
      - otherwise: hef / tef
        title: a wall without end supports
  slenderness_limit:
    title: Limit of slenderness
    symbol: λ_lim
    cases:
      - when: reinforced and cantilever
        title: a reinforced cantilever
        says: A reinforced cantilever
        then: cantilever_limit
      - when: member is wall and t < 90 mm and storeys > 2
        title: a thin wall above two storeys
        then: thin_wall_limit
      - otherwise: general_limit
        inline: yes

checks:
  slenderness_check:
    title: Slenderness is within the limit
    label: Slenderness
    require: slenderness <= slenderness_limit
    stops: [classification, reinforcement, ex, eccentricity_ratio]
    ranked: no
    advice: Thicken the member or shorten its effective height. Nothing more is designed.

notes:
  cantilever_with_a_supported_top:
    when: cantilever is given and cantilever and hef is not given and support is not none
    try: {support: none}
    warning: yes
    text: >
      The member is given as a cantilever, but its effective height is that of one whose top has
      {support} support.
    hint: If the top is free, set support to none.
  length_not_counted:
    title: Length ignored in a reinforced wall
    when: reinforced and lef applies
    status: interpretation
    text: The effective length does not count towards the slenderness of a reinforced wall.

examples:
  - name: exactly on the limit
    given: {member: column, b: 300, t: 300, hef: 8.1}
    expect: {slenderness: 27.000, slenderness_check: pass}
  - name: past the slenderness limit
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 12.5, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect: {slenderness: 27.174, verdict: fail}
  - name: reinforced cantilever
    given: {member: wall, t: 190, h: 1.8, support: none}
    expect: {slenderness: 18.95, slenderness_limit: 18.0, slenderness_check: fail}
  - name: cantilever said to be supported
    given: {member: wall, cantilever: yes, h: 3, support: enhanced}
    expect: {cantilever_with_a_supported_top: yes}
  - name: thin wall in a three-storey building
    given: {member: wall, reinforced: no, t: 75, hef: 1.6, storeys: 3}
    expect: {slenderness: 21.33, slenderness_limit: 20.0, slenderness_check: fail}
  - name: wall that is shorter than it is high
    given: {member: wall, reinforced: no, t: 100, hef: 3, length: 2, end_support: simple}
    expect: {slenderness: 20.00}
  - name: the same wall, reinforced
    given: {member: wall, t: 100, hef: 3, length: 2, end_support: simple}
    expect: {slenderness: 30.00, length_not_counted: yes}
