clause: BS 5628-1:2005 24.3.3
title: Effective length
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

inputs:
  end_support:
    title: Support at the ends of the wall
    one_of: [enhanced, simple]
  free_edge:
    title: One end of the wall is free
    one_of: [yes, no]
    default: no

rules:
  lef:
    title: Effective length
    symbol: l_ef
    unit: m
    applies_when: member is wall and end_support is given and not wall_is_cut_by_openings
    cases:
      - when: free_edge and end_support is enhanced
        title: an enhanced support and a free edge
        says: From an enhanced support to a free edge
        then: 2 * length
      - when: free_edge
        title: a simple support and a free edge
        says: From a simple support to a free edge
        then: 2.5 * length
      - when: end_support is enhanced
        title: two enhanced supports
        says: Between enhanced supports
        then: 0.75 * length
      - otherwise: length
        title: two simple supports
        says: Between simple supports

refusals:
  wall_is_a_column:
    clause: BS 5628-1:2005 24.3.2
    when: member is wall and length is given and length <= 4 * t
    about: length
    text: >
      length is {length}, no more than four times the thickness of {t}. Enter the member as a column.

examples:
  - name: enhanced support to a free edge
    given: {member: wall, length: 2, end_support: enhanced, free_edge: yes}
    expect: {lef: 4.00}
  - name: simple support to a free edge
    given: {member: wall, length: 2, end_support: simple, free_edge: yes}
    expect: {lef: 5.00}
  - name: between enhanced supports
    given: {member: wall, length: 2, end_support: enhanced}
    expect: {lef: 1.50}
  - name: between simple supports
    given: {member: wall, length: 2, end_support: simple}
    expect: {lef: 2.00}
  - name: wall exactly four times as long as it is thick
    given: {member: wall, t: 215, length: 0.86}
    refused: Enter the member as a column
