clause: BS 5628-1, Table 7
title: Capacity reduction factor
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  beta_method:
    title: Source of β
    one_of: [table, formula]
    labels: {table: Table 7, formula: Annex B}
    default: table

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
      - when: N = 0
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
  beta:
    title: Capacity reduction factor
    symbol: β
    decimals: 3
    applies_when: not reinforced
    cases:
      - when: beta_method is table
        title: Table 7
        then: beta_table(slenderness, eccentricity_ratio)
      - otherwise: beta_formula

tables:
  beta_table:
    title: Values of β
    symbol: Table 7
    decimals: 3
    row_title: slenderness
    column_title: eccentricity / t
    columns: [0.05, 0.1, 0.2, 0.3]
    rows:
      0: [1.00, 0.88, 0.66, 0.44]
      8: [1.00, 0.88, 0.66, 0.44]
      10: [0.97, 0.88, 0.66, 0.44]
      12: [0.93, 0.87, 0.66, 0.44]
      14: [0.89, 0.83, 0.66, 0.44]
      16: [0.83, 0.77, 0.64, 0.44]
      18: [0.77, 0.70, 0.57, 0.44]
      20: [0.70, 0.64, 0.51, 0.37]
      22: [0.62, 0.56, 0.43, 0.30]
      24: [0.53, 0.47, 0.34, blank]
      26: [0.45, 0.38, blank, blank]
      27: [0.40, 0.33, blank, blank]
    between: interpolate

checks:
  beta_table_check:
    title: Table 7 has a value for this member
    applies_when: not reinforced and beta_method is table
    require: beta_table(slenderness, eccentricity_ratio) applies
    stops: beta
    advice: Reduce the eccentricity or the slenderness, or reinforce the member.
  unloaded_check:
    title: Unloaded masonry carries no moment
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

figures:
  beta_curve:
    title: β at this eccentricity
    when: beta applies and beta_method is table
    x: {title: Slenderness}
    y: {title: β}
    shapes:
      - table_curve: {at: "beta_table(slenderness, eccentricity_ratio)", label: "β = {beta}"}

examples:
  - name: on a row whose neighbour is blank
    given: {member: wall, reinforced: no, t: 100, hef: 2.4, N: 50, e: 20}
    expect: {beta: 0.340}
  - name: needs a blank cell
    given: {member: wall, reinforced: no, t: 100, hef: 2.5, N: 50, e: 20, fk: 10}
    expect: {verdict: fail, governing: beta_table_check}
  - name: load beyond 0.3 t
    given: {member: wall, reinforced: no, t: 200, hef: 2, N: 50, e: 61, fk: 10}
    expect: {verdict: fail, governing: beta_table_check}
  - name: no load and no moment
    given: {member: wall, reinforced: no, t: 200, hef: 2, N: 0, M: 0, fk: 10}
    expect: {verdict: pass, beta: 0.970}
  - name: a moment with no load
    given: {member: wall, reinforced: no, t: 200, hef: 2, N: 0, M: 1, fk: 10}
    expect: {verdict: fail, governing: unloaded_check}
  - name: column loaded off centre both ways
    given: {member: column, reinforced: no, b: 400, t: 400, hef: 3, N: 100, M: 3, My: 3, fk: 10}
    refused: both put the load
