clause: EN 1996-1-1 Annex G
title: Reduction factor at mid-height
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  relative_slenderness: {title: Relative slenderness, symbol: λ, formula: annex_g_slenderness(slenderness)}
  u: {title: Buckling parameter, formula: "annex_g_parameter(e_mk, t, relative_slenderness)"}
  Phi_mid:
    title: Reduction factor at mid-height
    symbol: Φ_m
    decimals: 3
    formula: annex_g_factor(e_mk, t, u)

  # The formulas take parameters, so that they also serve a column's other axis and an external wall's panel.
  annex_g_slenderness:
    title: Relative slenderness
    takes: {slenderness: number}
    inline: yes
    formula: slenderness * sqrt(fk / E)
  annex_g_parameter:
    title: Buckling parameter
    takes: {e_mk: mm, depth: mm, relative_slenderness: number}
    inline: yes
    formula: (relative_slenderness - 0.063) / (0.73 - 1.17 * e_mk / depth)
  annex_g_factor:
    title: Reduction factor at mid-height
    takes: {e_mk: mm, depth: mm, u: number}
    inline: yes
    formula: (1 - 2 * e_mk / depth) * exp(-u^2 / 2)

examples:
  - name: a slender wall at the least eccentricity
    origin: John Roberts, design example V2
    given: {slenderness: 18.75, e_mk: 6, t: 120, fk: 5.42, N: 180}
    expect: {Phi_mid: 0.66}
