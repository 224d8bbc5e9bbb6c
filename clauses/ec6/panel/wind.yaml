clause: EN 1996-1-1 5.5.5
title: Wind pressure that a panel carries
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  Wk:
    title: Characteristic wind pressure
    symbol: W_k
    unit: kN/m2
    min: 0 kN/m2
    max: 50 kN/m2
    either_sign: yes
    help: Suction counts by its size.
  gives_stability:
    title: The panel helps to keep the building stable
    one_of: [yes, no]
    help: It plays no part here, and is accepted so that one file serves both codes.
    may_be_unused: yes

parameters:
  least_ratio: {title: Least orthogonal ratio in the table, symbol: μ_min, value: 0.05}
  gamma_f: {title: Partial factor for wind, clause: "EN 1990, expression 6.10", symbol: γ_Q, value: 1.5}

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
  Wk_max:
    title: Greatest characteristic wind pressure
    symbol: W_k,max
    unit: kN/m2
    cases:
      - {when: t2 is given, then: leaf_pressure(first) + leaf_pressure(second)}
      - otherwise: leaf_pressure(first)

checks:
  wind_check:
    title: The panel carries the wind
    label: Wind pressure
    applies_when: wind_pressure_is_checked
    require: Wk <= Wk_max
    advice: Support more of its edges, shorten it with a wind post, or thicken it.

notes:
  ties_share_the_wind:
    when: t2 is given
    text: The strengths of the two leaves are added, so the ties must be stiff enough to share the load.
  size_not_checked:
    clause: EN 1996-1-1 Annex F
    when: Wk_max applies
    warning: yes
    text: The limits on the panel's size for serviceability are not checked. See Annex F.

examples:
  - name: block panel between columns
    origin: model-computed, 0.4 / 2.5 × 190² / 6 / (1.5 × 0.071 × 4²)
    given:
      {h: 4, length: 4, t: 190, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.1,
       fkx_perp: 0.4, gamma_m_flexure: 2.5, Wk: 0.5}
    expect: {support_case: E, mu: 0.250, alpha: 0.071, Wk_max: 0.5649, size_not_checked: yes, verdict: pass}
  - name: cavity panel spanning vertically
    origin: model-computed, 8 × (0.1 + 0.2) / 2.5 × 100² / 6 / (1.5 × 2.5²)
    given:
      {h: 2.5, length: 4, t: 100, t2: 100, top: simple, bottom: simple, left: free, right: free, fkx_par: 0.1,
       fkx_par2: 0.2, gamma_m_flexure: 2.5, Wk: 0.5}
    expect: {Wk_max: 0.1707, ties_share_the_wind: yes, verdict: fail}
  - name: a cantilever
    origin: model-computed, 2 × 0.3 / 2.5 × 200² / 6 / 1.5
    given: {h: 1, length: 6, t: 200, top: free, bottom: continuous, left: free, right: free, fkx_par: 0.3, gamma_m_flexure: 2.5}
    expect: {Wk_max: 1.067}
  - name: a tall panel spanning horizontally
    origin: model-computed, 8 × 0.4 / 2.5 × 100² / 6 / (1.5 × 2²)
    given: {h: 4.5, length: 2, t: 100, top: simple, bottom: simple, left: simple, right: simple, fkx_perp: 0.4, gamma_m_flexure: 2.5}
    expect: {span: horizontally, Wk_max: 0.3556}
  - name: ratios past both ends of the table
    origin: model-computed, (0.01 / (0.05 × 0.098) + 0.2 / 0.042) / 2.5 × 100² / 6 / (1.5 × 3²)
    given:
      {h: 3, length: 3, t: 100, t2: 100, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.01,
       fkx_perp: 0.4, fkx_par2: 0.3, fkx_perp2: 0.2, gamma_m_flexure: 2.5}
    expect: {mu: 0.050, mu2: 1.000, alpha: 0.098, Wk_max: 0.3359}
