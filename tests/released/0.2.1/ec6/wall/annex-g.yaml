clause: EN 1996-1-1 Annex G
title: Reduction factor at mid-height
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  relative_slenderness: {title: Relative slenderness, symbol: λ, formula: slenderness * sqrt(fk / E)}
  u: {title: Buckling parameter, formula: (relative_slenderness - 0.063) / (0.73 - 1.17 * e_mk / t)}
  Phi_mid:
    title: Reduction factor at mid-height
    symbol: Φ_m
    decimals: 3
    formula: (1 - 2 * e_mk / t) * exp(-u^2 / 2)

examples:
  - name: a slender wall at the least eccentricity
    origin: John Roberts, design example V2
    given: {slenderness: 18.75, e_mk: 6, t: 120, fk: 5.42, N: 180}
    expect: {Phi_mid: 0.66}
