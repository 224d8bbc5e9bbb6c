clause: BS 5628-1:2005 24.3.2
title: Effective height
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

# Part 2, 8.3.2.3, gives reinforced members the same heights.
inputs:
  hef:
    title: Effective height
    symbol: h_ef
    unit: m
    min: 0.05 m
    max: 60 m
    help: Or give the clear height h, with support.
    if_not_given:
      applies_when: h is given
      formula: effective_height(support)
  hef_y:
    title: Effective height for bending across b
    symbol: h_ef,y
    unit: m
    min: 0.05 m
    max: 60 m
    if_not_given:
      applies_when: member is column
      cases:
        - when: h is not given or (hef is given and support_y is not given)
          title: the height given for both axes
          then: hef
          inline: yes
        - otherwise: effective_height(support_y)
  opening_height:
    title: Height of the taller opening beside the column
    symbol: h_o
    unit: m
    min: 0.05 m
    max: 60 m

rules:
  between_openings:
    title: Column formed by openings in a wall
    inline: yes
    formula: member is column and opening_height is given
  effective_height:
    title: Height for this support
    takes: {support: [enhanced, simple, none]}
    symbol: h_e
    unit: m
    cases:
      - when: support is enhanced and member is wall
        title: a wall with enhanced support
        says: A wall with enhanced support
        then: 0.75 * h
      - when: support is enhanced and between_openings
        title: a column between openings with enhanced support
        says: A column between openings, with enhanced support
        then: 0.75 * h + 0.25 * opening_height
      - when: support is not none
        title: the clear height
        then: h
      - when: member is column and not between_openings
        title: a column without support
        says: The column has no lateral support in this direction
        then: 2 * h
      - otherwise: 2 * h
        title: a wall without support, taken as for a column
        says: The top is free, so the height is doubled as for a column
        status: interpretation

notes:
  analysis_preferred:
    clause: BS 5628-2:2005 8.3.2.3
    when: reinforced and hef is not given
    text: The effective height comes from the supports. Part 2 prefers one found by analysis.
  wide_column:
    when: member is column and max(b, t) > 4 * min(b, t)
    warning: yes
    text: This is more than four times as wide as it is thick, which makes it a wall, not a column.

refusals:
  no_height_for_the_other_axis:
    when: member is column and hef is given and support_y is given and hef_y is not given and h is not given
    about: [hef_y, h]
    text: >
      support_y is given, but there is no height for it to act on, and hef is for bending across t alone. Give h,
      or hef_y.
  opening_too_tall:
    when: between_openings and h is given and opening_height > h
    about: opening_height
    text: opening_height is {opening_height}, taller than the clear height h of {h}. Check both.

examples:
  - name: wall with enhanced support
    origin: model-computed, 0.75 × 2.8
    given: {member: wall, h: 2.8, support: enhanced}
    expect: {hef: 2.100, analysis_preferred: yes}
  - name: wall with a free top
    origin: model-computed, 2 × 1.5
    given: {member: wall, h: 1.5, support: none}
    expect: {hef: 3.000}
  - name: column supported in one direction
    origin: model-computed, h and 2 h
    given: {member: column, h: 3, support: enhanced, support_y: none}
    expect: {hef: 3.000, hef_y: 6.000}
  - name: column between openings
    origin: model-computed, 0.75 × 3 + 0.25 × 2.1
    given: {member: column, h: 3, opening_height: 2.1, support: enhanced}
    expect: {hef: 2.775}
  - name: column as wide as a wall
    given: {member: column, b: 900, t: 215}
    expect: {wide_column: yes}
  - name: opening taller than the wall
    given: {member: column, h: 3, opening_height: 3.2}
    refused: taller than the clear height
  - name: hef does not serve an axis that has no support
    origin: Model-computed, as 2 × 4.5
    given: {member: column, h: 4.5, hef: 4.5, support: simple, support_y: none}
    expect: {hef_y: 9}
  - name: a support across b with no height
    given: {member: column, hef: 4.5, support_y: none}
    refused: Give h
