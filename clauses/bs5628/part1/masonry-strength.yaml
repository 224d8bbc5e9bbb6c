clause: BS 5628-1:2005, strength of masonry
title: Characteristic strength of masonry
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  fk:
    title: Characteristic compressive strength of masonry
    symbol: f_k
    unit: N/mm2
    min: 0.5 N/mm2
    max: 100 N/mm2
    expected: yes
    help: Unreinforced brickwork may give unit_strength and mortar instead.
    if_not_given:
      applies_when: not reinforced and (unit_strength is given or mortar is given)
      formula: brick_table(mortar, unit_strength)
  unit_strength:
    title: Compressive strength of the bricks
    symbol: f_unit
    unit: N/mm2
    min: 1 N/mm2
    max: 300 N/mm2
  mortar:
    title: Mortar designation
    one_of: [i, ii, iii, iv]
    also_written: {M12: i, M6: ii, M4: iii, M2: iv, (i): i, (ii): ii, (iii): iii, (iv): iv}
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
      - otherwise: length * t
  area_factor:
    title: Factor for a small plan area
    symbol: k_area
    cases:
      - when: plan_area applies and plan_area < 0.2 m2
        title: a small area
        says: "It applies, since {why}"
        then: 0.7 + 1.5 * plan_area / 1 m2
      - otherwise: 1
        title: no reduction
        says: No reduction, since the plan area is not small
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

tables:
  brick_table:
    title: Strength of masonry in standard bricks
    symbol: Table 2a
    clause: BS 5628-1:2005 Table 2a
    source: One third-hand copy of the table
    status: unverified
    unit: N/mm2
    row_title: mortar
    column_title: brick strength
    column_unit: N/mm2
    columns: [5, 10, 15, 20, 30, 40, 50, 75, 100, 125, 150]
    rows:
      i: [2.5, 4.0, 5.3, 6.4, 8.3, 10.0, 11.6, 15.2, 18.3, 21.2, 23.9]
      ii: [2.5, 3.8, 4.8, 5.6, 7.1, 8.4, 9.5, 12.0, 14.2, 16.1, 17.9]
      iii: [2.5, 3.4, 4.3, 5.0, 6.3, 7.4, 8.4, 10.5, 12.3, 14.0, 15.4]
      iv: [2.2, 2.8, 3.6, 4.1, 5.1, 6.1, 7.1, 9.0, 10.5, 11.6, 12.7]
    between: interpolate

notes:
  not_one_brick_wide:
    title: Width of a standard brick
    when: not reinforced and member is wall and narrow_brick and t > 115 mm
    warning: yes
    status: interpretation
    text: The narrow wall factor is applied, but {t} is more than the width of a standard brick.

refusals:
  bricks_outside_table:
    when: >
      not reinforced and fk is not given and mortar is given and unit_strength is given and
      brick_table(mortar, unit_strength) does not apply
    about: unit_strength
    text: unit_strength is {unit_strength}, which is outside Table 2a. Give fk instead.

examples:
  - name: bricks between two columns of the table
    origin: model-computed, midway between 5.0 and 6.3
    given: {reinforced: no, mortar: M4, unit_strength: 25}
    expect: {fk: 5.650}
  - name: small column
    origin: model-computed, 0.7 + 1.5 × 0.09
    given: {member: column, b: 300, t: 300, fk: 10}
    expect: {area_factor: 0.8350, fk_modified: 8.350}
  - name: narrow wall factor on a thick wall
    given: {member: wall, reinforced: no, t: 215, narrow_brick: yes}
    expect: {not_one_brick_wide: yes}
  - name: bricks weaker than the table
    given: {reinforced: no, mortar: i, unit_strength: 3.5}
    refused: outside Table 2a
