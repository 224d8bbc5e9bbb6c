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
    label: Range of Table 7
    applies_when: not reinforced and beta_method is table
    require: beta_table(slenderness, eccentricity_ratio) applies
    stops: beta
    advice: >
      Table 7 has no value at a slenderness of {slenderness} with e / t = {eccentricity_ratio}.
      Reduce one of them, or reinforce the member.
  beta_formula_check:
    title: The load stays within the section, so that β is above zero
    clause: BS 5628-1, Annex B
    label: Eccentricity
    applies_when: not reinforced and beta_method is formula
    require: em < 0.5 * t
    stops: beta
    ranked: no
    advice: Reduce the eccentricity or the slenderness, or reinforce the member.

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
