clause: EN 1996-1-1 6.1.2
title: Resistance at mid-height
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  NRd_mid:
    title: Resistance at mid-height
    symbol: N_Rd,m
    unit: kN
    decimals: 1
    formula: Phi_mid * b * t * fd

checks:
  mid_section_check:
    title: The load lies within the section at mid-height
    label: Eccentricity at mid-height
    applies_when: N_mid = 0 or e_mk >= t / 2
    require: e_mk < t / 2 and abs(M_mid) < 1e-6 kNm
    stops: [u, Phi_mid]
    ranked: no
    advice: The load lies outside the section at mid-height. Reduce the moment, or thicken the {member}.
  mid_check:
    title: The masonry carries its load at mid-height
    label: Load at mid-height
    require: N_mid <= NRd_mid
    advice: Thicken the {member}, or use stronger masonry.

examples:
  - name: a load outside the section at mid-height
    given: {t: 100, hef: 1.4, N: 10, M: 0, M_mid: -0.5, fk: 5}
    expect: {verdict: fail, governing: mid_section_check}
  - {name: no load at all, given: {t: 100, hef: 1.4, N: 0, M: 0, fk: 5}, expect: {utilisation: 0, verdict: pass}}
  - name: overloaded at mid-height
    given: {t: 100, hef: 1.4, N: 10, M: 0, N_mid: 200, fk: 5}
    expect: {verdict: fail, governing: mid_check}
