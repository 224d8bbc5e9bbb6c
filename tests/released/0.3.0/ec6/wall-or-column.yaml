clause: EN 1996-1-1 6.1.2
title: Resistance at the top and bottom
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  NRd:
    title: Least design resistance
    symbol: N_Rd
    unit: kN
    decimals: 1
    cases:
      - {when: member is wall, says: "", then: least_resistance_across_t}
      - otherwise: min(least_resistance_across_t, NRd_top_y, NRd_mid_y, NRd_bottom_y)
        title: a column
        says: ""
        status: unverified
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    cases:
      - {when: member is wall, says: "", then: greatest_ratio_across_t}
      - otherwise: max(greatest_ratio_across_t, N / NRd_top_y, N_mid / NRd_mid_y, N_bottom / NRd_bottom_y)
        title: a column
        says: ""
        status: unverified

examples:
  - name: pier by its total loads
    calculation: floor-loads
    origin: model-computed
    given: {member: column, b: 440, t: 215, h: 2.4, support: simple, fk: 5, gamma_m: 3, density: 20, Gk: 50, Qk: 20}
    expect: {utilisation: 0.7908, verdict: pass}
  - name: the same pier, turned
    origin: model-computed, the load at mid-height of the pier by its total loads
    given: {member: column, b: 215, t: 440, h: 2.4, support: simple, fk: 5, gamma_m: 3, N: 100.565, M: 0}
    expect: {utilisation: 0.7908, governing: mid_across_b_check}
