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
