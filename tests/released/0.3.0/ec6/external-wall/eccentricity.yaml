clause: EN 1996-1-1 6.1.2
title: Eccentricity with wind
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  with_any_wind:
    title: An eccentricity with that of any wind
    takes: {e: mm}
    unit: mm
    inline: yes
    cases: [{when: e_wind applies, then: e + e_wind}, {otherwise: e}]

examples:
  - name: wind adds to the eccentricity at mid-height
    origin: model-computed, 0.5 / 100 m + 1800 / 450 + 10
    given: {combination: Wind leads, t: 140, hef: 1.8, N_mid: 100, M_mid: -0.5, e_wind: 10}
    expect: {e_m: 19.00}
