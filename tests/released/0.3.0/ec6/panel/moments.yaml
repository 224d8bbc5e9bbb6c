clause: EN 1996-1-1 6.3.1
title: Moments of resistance of a panel
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  gamma_m_flexure:
    title: Partial factor for masonry in flexure
    clause: EN 1996-1-1 2.4.3
    symbol: γ_M,f
    min: 1
    max: 10
    in_other_codes: Each code pairs its own factor with its own strengths and loads.
    default: gamma_m

rules:
  flexural_factor_assumed:
    title: Partial factor in flexure, where none is given
    applies_when: gamma_m_flexure is not given
    inline: yes
    formula: gamma_m_flexure
  Z: {title: Section modulus, unit: mm3, formula: b * t^2 / 6}
  Z2: {title: Section modulus of the other leaf, symbol: Z_2, unit: mm3, formula: b * t2^2 / 6}
  M_par:
    title: Moment of resistance, failing parallel to the bed joints
    symbol: M_Rd1
    unit: kNm
    cases:
      - {when: gd applies, then: (fkx_par / gamma_m_flexure + gd) * Z}
      - otherwise: fkx_par * Z / gamma_m_flexure
  M_perp:
    title: Moment of resistance, failing perpendicular to the bed joints
    symbol: M_Rd2
    unit: kNm
    formula: fkx_perp * Z / gamma_m_flexure
  M_par2:
    title: Moment of resistance of the other leaf, parallel
    symbol: M_Rd1,2
    unit: kNm
    formula: fkx_par2 * Z2 / gamma_m_flexure
  M_perp2:
    title: Moment of resistance of the other leaf, perpendicular
    symbol: M_Rd2,2
    unit: kNm
    formula: fkx_perp2 * Z2 / gamma_m_flexure

# With the recommended values the two factors are one. An annex may give flexure its own.
notes:
  gamma_m_not_used_in_flexure:
    when: gamma_m is given and flexural_factor_assumed applies and gamma_m > flexural_factor_assumed
    warning: yes
    text: >
      The partial factor of {gamma_m} that was given does not act in flexure, where the lower factor of
      {flexural_factor_assumed} is assumed.
    hint: Give gamma_m_flexure.

examples:
  - name: moments of a loaded leaf
    origin: model-computed, (0.1 / 2 + 0.05) × 120² / 6 and 0.4 / 2 × 120² / 6
    given: {t: 120, gd: 0.05, fkx_par: 0.1, fkx_perp: 0.4, gamma_m_flexure: 2}
    expect: {M_par: 0.2400, M_perp: 0.4800}
  - name: a given factor above an annex's in flexure
    given: {gamma_m: 3.5, flexural_factor_assumed: 2.7}
    expect: {gamma_m_not_used_in_flexure: yes}
  - {name: both factors given, given: {gamma_m: 3.5, gamma_m_flexure: 2.7}, expect: {gamma_m_not_used_in_flexure: no}}
