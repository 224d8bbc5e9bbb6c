clause: EN 1996-1-1 6.1.2
title: Resistance of an external wall
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  NRd: {title: Least design resistance, symbol: N_Rd, unit: kN, decimals: 1, formula: least_resistance_across_t}
  ratio_of_vertical_load: {title: Ratio of vertical load, inline: yes, formula: greatest_ratio_across_t}

examples:
  - name: loaded wall in wind
    origin: model-computed
    given:
      {t: 140, h: 2.6, length: 4, support: enhanced, fk: 5, gamma_m: 2.7, gamma_m_flexure: 2.7, density: 19, Gk: 85,
       Qk: 22, Gk_floor: 12, Qk_floor: 6, bearing: 140, Wk: 0.9, fkx_par: 0.25, fkx_perp: 0.6, top: simple,
       bottom: simple, left: simple, right: simple}
    expect: {Wk_max: 1.2003, utilisation: 0.9147, verdict: pass}
  - name: the least resistance of an external wall
    given: {combination: All loaded, NRd_top: 100, NRd_mid: 90, NRd_bottom: 110}
    expect: {NRd: 90.0}
