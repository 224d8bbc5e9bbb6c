clause: EN 1996-1-1 5.5.1
title: Slenderness of a column across b
source: One open implementation, and two published sheets that take the same inputs
status: unverified

# A column is checked as a wall across t, and again across b. The names for that second axis end in _y.
inputs:
  hef_y:
    title: Effective height for bending across b
    symbol: h_ef,y
    unit: m
    min: 0.05 m
    max: 60 m
    gives_way: yes
    if_not_given:
      applies_when: member is column
      cases:
        - {when: h is given, then: h, assumed: yes}
        - {otherwise: hef, assumed: yes}

rules:
  slenderness_y:
    title: Slenderness ratio across b
    symbol: λ_h,y
    decimals: 2
    gives_way: yes
    applies_when: member is column
    formula: hef_y / b
  e_init_y:
    title: Initial eccentricity across b
    symbol: e_init,y
    unit: mm
    gives_way: yes
    formula: initial_eccentricity_for(hef_y)

checks:
  slenderness_across_b_check:
    title: Slenderness across b is within the limit
    label: Slenderness across b
    applies_when: member is column
    require: slenderness_y <= slenderness_limit
    stops: e_init_y
    ranked: no
    advice: Widen the column or shorten its effective height. Nothing more is designed.

notes:
  column_shorter_across_b:
    when: member is column and hef_y is not given and hef is given and h is given and hef > h
    warning: yes
    text: >
      The effective height across b is assumed to be the clear height of {h}, though that across t is {hef}.
      That holds only if the top is held across b.
    hint: Give hef_y.
  column_has_no_other_leaf_or_ends:
    when: member is column and (t2 is given or has_piers or end_support is given)
    text: A column is checked on its own section. Another leaf, piers and supports at its ends do not count.

refusals:
  column_outside_the_code:
    title: Least plan area
    source: General knowledge of the code; no copy was at hand
    when: member is column and b is given and t is given and b * t < 0.04 m2
    about: [b, t]
    text: >
      b and t are {b} and {t}, a plan area under 0.04 m², which is outside Eurocode 6. Enlarge the column, or
      carry the load by other means.

examples:
  - name: a column held at its clear height across b
    origin: model-computed, 0.75 × 3, 3000 / 300 and 3000 / 450
    given: {member: column, b: 300, t: 215, h: 3, support: enhanced, N: 100, M: 0}
    expect: {hef: 2.250, hef_y: 3.000, slenderness_y: 10.00, e_init_y: 6.667}
  - name: a column too slender across b
    origin: model-computed, 3000 / 100
    given: {member: column, b: 100, t: 440, hef: 3, N: 10, M: 0, fk: 5}
    expect: {slenderness_y: 30.00, governing: slenderness_across_b_check, verdict: fail}
  - {name: a column with a free top, given: {member: column, h: 2, hef: 4}, expect: {column_shorter_across_b: yes}}
  - name: a column with another leaf
    given: {member: column, t: 215, t2: 102.5}
    expect: {tef: 215.0, column_has_no_other_leaf_or_ends: yes}
  - name: a column too small for the code
    origin: model-computed, 0.327 × 0.1 = 0.0327 m²
    given: {member: column, b: 327, t: 100}
    refused: under 0.04 m²
  - {name: a column of no stated width, given: {member: column, t: 215, hef: 2}, expect: {slenderness_y: 0}, refused: b}
