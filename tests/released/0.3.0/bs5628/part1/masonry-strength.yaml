clause: BS 5628-1:2005, strength of masonry
title: Characteristic strength of masonry
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  narrow_brick:
    title: The wall is one standard brick wide
    one_of: [yes, no]
    default: no

parameters:
  narrow_wall_factor:
    title: Factor for a narrow brick wall
    symbol: k_narrow
    value: 1.15
    source: General knowledge of the code; no copy was at hand
    status: unverified

rules:
  plan_area:
    title: Loaded plan area
    symbol: A
    unit: m2
    applies_when: member is column or length is given
    cases:
      - when: member is column
        title: a column
        then: b * t
      - otherwise: length_under_load * t
  wall_length_taken_as:
    title: Length of the wall, for the small-area factor
    one_of: [long]
    labels: {long: taken as long}
    cases: [{otherwise: long, assumed: yes}]
  area_factor:
    title: Factor for a small plan area
    symbol: k_area
    cases:
      - when: plan_area applies and plan_area < 0.2 m2
        title: a small area
        says: "It applies, since {why}"
        then: 0.7 + 1.5 * plan_area / 1 m2
      - when: plan_area does not apply and wall_length_taken_as is long
        title: a wall taken as long
        says: No length is given, so the wall is taken as long, and no reduction is made
        then: 1
      - otherwise: 1
        title: no reduction
        says: No reduction is made
  fk_modified:
    title: Modified strength of masonry
    symbol: f′_k
    unit: N/mm2
    cases:
      - when: member is wall and narrow_brick
        title: a narrow brick wall
        says: The wall is one brick wide
        then: fk * area_factor * narrow_wall_factor
      - otherwise: fk * area_factor

notes:
  not_one_brick_wide:
    title: Width of a standard brick
    when: not reinforced and member is wall and narrow_brick and t > 115 mm
    warning: yes
    status: interpretation
    text: The narrow wall factor is applied, but {t} is more than the width of a standard brick.

examples:
  - name: small column
    origin: model-computed, 0.7 + 1.5 × 0.09
    given: {member: column, b: 300, t: 300, fk: 10}
    expect: {area_factor: 0.8350, fk_modified: 8.350}
  - name: narrow wall factor on a thick wall
    given: {member: wall, reinforced: no, t: 215, narrow_brick: yes}
    expect: {not_one_brick_wide: yes}
  - name: a wall of no stated length
    origin: model-computed
    given: {member: wall, t: 100, fk: 10}
    expect: {wall_length_taken_as: long, area_factor: 1.000}
