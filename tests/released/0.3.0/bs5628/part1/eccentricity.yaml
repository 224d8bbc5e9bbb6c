clause: BS 5628-1, Table 7
title: Eccentricity of the load
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

rules:
  e_t:
    title: Eccentricity across t
    symbol: e_x
    unit: mm
    applies_when: N > 0
    formula: size(M) / N
  ey:
    title: Eccentricity across b
    symbol: e_y
    unit: mm
    applies_when: N > 0
    formula: size(My) / N
  eccentricity_ratio:
    title: Eccentricity over thickness, at least 0.05
    symbol: r_e
    cases:
      - when: N <= 0
        title: no load
        says: There is no vertical load
        then: 0.05
      - when: member is wall
        title: a wall
        then: max(e_t / t, 0.05)
      - otherwise: max(e_t / t, ey / b, 0.05)
        title: a column, with its greater ratio
        says: The greater of the column's two ratios is taken
        status: interpretation

checks:
  unloaded_check:
    title: Unloaded masonry carries no moment
    label: Moment with no load
    status: interpretation
    applies_when: not reinforced and N = 0
    require: size(M) = 0 and (member is wall or size(My) = 0)
    stops: eccentricity_ratio
    advice: With no vertical load, a moment needs reinforcement.

refusals:
  eccentric_both_ways:
    status: interpretation
    when: not reinforced and member is column and N > 0 and e_t > 0.05 * t and ey > 0.05 * b
    about: My
    text: >
      M and My both put the load more than 0.05 of the side off centre, which the pack does not
      cover in an unreinforced column. Enlarge or reinforce the column.

examples:
  - name: no load and no moment
    given: {member: wall, reinforced: no, t: 200, hef: 2, N: 0, M: 0, fk: 10}
    expect: {verdict: pass, beta: 0.970}
  - name: a moment with no load
    given: {member: wall, reinforced: no, t: 200, hef: 2, N: 0, M: 1, fk: 10}
    expect: {verdict: fail, governing: unloaded_check}
  - name: column loaded off centre both ways
    given: {member: column, reinforced: no, b: 400, t: 400, hef: 3, N: 100, M: 3, My: 3, fk: 10}
    refused: both put the load
