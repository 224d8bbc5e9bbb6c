clause: BS 5628-1:2005 32
title: Wind pressure that a panel carries
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The ec6 pack uses this file too.
rules:
  mu:
    title: Orthogonal ratio
    symbol: μ
    decimals: 3
    applies_when: span is both_ways
    formula: tabulated_ratio(M_par / M_perp)
  mu2:
    title: Orthogonal ratio of the other leaf
    symbol: μ_2
    decimals: 3
    formula: tabulated_ratio(M_par2 / M_perp2)
  tabulated_ratio:
    title: The ratio, kept within the table
    takes: {ratio: number}
    inline: yes
    cases:
      - {when: ratio > 1, then: "min(ratio, 1)"}
      - {when: ratio < least_ratio, then: "max(ratio, least_ratio)"}
      - otherwise: ratio
  alpha:
    title: Bending moment coefficient
    symbol: α
    decimals: 4
    applies_when: span is both_ways
    formula: panel_table(support_case, mu, shape)
  alpha2:
    title: Bending moment coefficient of the other leaf
    symbol: α_2
    decimals: 4
    formula: panel_table(support_case, mu2, shape)
  leaf_pressure:
    title: Wind pressure that a leaf carries
    takes: {leaf: [first, second]}
    symbol: W_k
    unit: kN/m2
    cases:
      - when: span is cantilever
        then: 2 * parallel_moment(leaf) / (gamma_f * b * h^2)
      - when: span is vertically
        then: 8 * parallel_moment(leaf) / (gamma_f * b * h^2)
      - when: span is horizontally
        then: 8 * perpendicular_moment(leaf) / (gamma_f * b * length^2)
      - when: parallel_moment(leaf) < least_ratio * perpendicular_moment(leaf)
        title: a ratio below the table
        says: The perpendicular moment is cut to bring the ratio within the table
        status: interpretation
        then: parallel_moment(leaf) / (least_ratio * coefficient(leaf) * gamma_f * b * length^2)
      - otherwise: perpendicular_moment(leaf) / (coefficient(leaf) * gamma_f * b * length^2)
        says: ""
  parallel_moment:
    title: A leaf's parallel moment
    takes: {leaf: [first, second]}
    unit: kNm
    inline: yes
    cases: [{when: leaf is first, then: M_par}, {otherwise: M_par2}]
  perpendicular_moment:
    title: A leaf's perpendicular moment
    takes: {leaf: [first, second]}
    unit: kNm
    inline: yes
    cases: [{when: leaf is first, then: M_perp}, {otherwise: M_perp2}]
  coefficient:
    title: A leaf's coefficient
    takes: {leaf: [first, second]}
    inline: yes
    cases: [{when: leaf is first, then: alpha}, {otherwise: alpha2}]

examples:
  - name: one leaf spanning upright
    origin: model-computed, 8 × 0.7 / (1.4 × 2²)
    given: {span: vertically, h: 2, M_par: 0.7}
    expect: {Wk_max: 1.000}
