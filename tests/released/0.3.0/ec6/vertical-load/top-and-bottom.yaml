clause: EN 1996-1-1 6.1.2
title: Resistance at the top and bottom
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  e_top: {title: Design eccentricity at the top, symbol: e_t, unit: mm, formula: "max(eccentricity(N, M), 0.05 * t)"}
  Phi_top: {title: Reduction factor at the top, symbol: Φ_t, decimals: 3, formula: 1 - 2 * e_top / t}
  NRd_top: {title: Resistance at the top, symbol: "N_Rd,t", unit: kN, decimals: 1, formula: Phi_top * b * t * fd}
  e_bottom: {title: Design eccentricity at the bottom, symbol: e_b, unit: mm, formula: "max(eccentricity(N_bottom, M_bottom), 0.05 * t)"}
  Phi_bottom: {title: Reduction factor at the bottom, symbol: Φ_b, decimals: 3, formula: 1 - 2 * e_bottom / t}
  NRd_bottom: {title: Resistance at the bottom, symbol: "N_Rd,b", unit: kN, decimals: 1, formula: Phi_bottom * b * t * fd}
  least_resistance_across_t:
    title: Least design resistance across t
    unit: kN
    inline: yes
    formula: min(NRd_top, NRd_mid, NRd_bottom)
  greatest_ratio_across_t:
    title: Greatest ratio of load to resistance across t
    inline: yes
    formula: max(N / NRd_top, N_mid / NRd_mid, N_bottom / NRd_bottom)

checks:
  top_section_check:
    title: The load lies within the section at the top
    label: Eccentricity at the top
    applies_when: N = 0 or e_top >= t / 2
    require: e_top < t / 2 and abs(M) < 1e-6 kNm
    stops: Phi_top
    ranked: no
    advice: The load lies outside the section at the top. Reduce the moment, or thicken the {member}.
  top_check:
    title: The masonry carries its load at the top
    label: Load at the top
    require: N <= NRd_top
    advice: Thicken the {member}, or use stronger masonry.
  bottom_section_check:
    title: The load lies within the section at the bottom
    label: Eccentricity at the bottom
    applies_when: N_bottom = 0 or e_bottom >= t / 2
    require: e_bottom < t / 2 and abs(M_bottom) < 1e-6 kNm
    stops: Phi_bottom
    ranked: no
    advice: The load lies outside the section at the bottom. Reduce the moment, or thicken the {member}.
  bottom_check:
    title: The masonry carries its load at the bottom
    label: Load at the bottom
    require: N_bottom <= NRd_bottom
    advice: Thicken the {member}, or use stronger masonry.

examples:
  - name: clay wall with the recommended values
    origin: a test of the henri421/maconnerie project
    given:
      {t: 200, h: 2.8, support: enhanced, N: 153, M: 1.53, N_mid: 160.56, unit_type: clay, unit_group: 1, fb: 15,
       fm: 10, longitudinal_joint: no, gamma_m: 2.2}
    expect: {fk: 7.3051, Phi_top: 0.85333, Phi_mid: 0.8306, verdict: pass}
  - name: moments with no load
    given: {t: 100, hef: 1.4, N: 0, M: 0.1, M_bottom: -0.1, fk: 5}
    expect: {top_section_check: fail, bottom_section_check: fail, verdict: fail}
  - name: overloaded at both ends
    origin: model-computed, 0.9 × 100 × 5 / 2.5
    given: {t: 100, hef: 1.4, N: 200, M: 0, fk: 5, gamma_m: 2.5}
    expect: {NRd_top: 180.0, top_check: fail, bottom_check: fail, verdict: fail}
