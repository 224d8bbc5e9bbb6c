clause: EN 1996-1-1 6.1.2
title: Eccentricity, with creep
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  creep_coefficient:
    title: Final creep coefficient
    status: interpretation
    symbol: φ_∞
    min: 0
    max: 5
    if_not_given:
      cases:
        - {when: unit_type is given and unit_type is clay, then: 1.5, assumed: yes}
        - {otherwise: 2, assumed: yes}

parameters:
  slenderness_limit: {title: Greatest slenderness, clause: EN 1996-1-1 5.5.1, symbol: λ_lim, value: 27}
  creep_limit: {title: Greatest slenderness without creep, symbol: λ_c, value: 15}

rules:
  eccentricity:
    title: Eccentricity of a load, with the initial one
    takes: {N: kN, M: kNm}
    unit: mm
    inline: yes
    cases:
      - {when: N = 0 or M = 0, then: e_init}
      - {when: M < 0, then: abs(M) / N + e_init}
      - otherwise: M / N + e_init
  e_m: {title: Eccentricity at mid-height, symbol: e_m, unit: mm, formula: "with_any_wind(eccentricity(N_mid, M_mid))"}
  e_k:
    title: Eccentricity from creep
    symbol: e_k
    unit: mm
    cases:
      - {when: slenderness <= creep_limit, then: 0 mm, title: none}
      - otherwise: creep_eccentricity_for(slenderness, t, e_m)
  creep_eccentricity_for:
    title: Eccentricity from creep
    takes: {slenderness: number, depth: mm, e_m: mm}
    unit: mm
    inline: yes
    formula: 0.002 * creep_coefficient * slenderness * sqrt(depth * e_m)
  e_mk: {title: Design eccentricity at mid-height, symbol: e_mk, unit: mm, formula: "max(e_m + e_k, 0.05 * t)"}

checks:
  slenderness_check:
    title: Slenderness is within the limit
    clause: EN 1996-1-1 5.5.1
    label: Slenderness
    require: slenderness <= slenderness_limit
    stops: e_init
    ranked: no
    advice: Thicken the {member} or shorten its effective height. Nothing more is designed.

examples:
  - name: creep in clay
    origin: model-computed, 0.002 × 1.5 × 20 × √(100 × 14.44)
    given: {t: 100, hef: 2, N: 100, M: 2, unit_type: clay}
    expect: {e_m: 14.44, e_k: 2.280}
  - name: creep in other units
    origin: model-computed, 0.002 × 2 × 20 × √(100 × 4.444)
    given: {t: 100, hef: 2, N: 100, M: 0}
    expect: {e_k: 1.687}
  - name: too slender
    given: {t: 100, hef: 2.8, N: 10, M: 0, fk: 5}
    expect: {verdict: fail, governing: slenderness_check}
