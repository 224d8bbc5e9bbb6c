title: Eccentricity from wind
source: This pack's own method
status: interpretation

# The ec6 pack uses this file too.
rules:
  wind_utilisation:
    title: Ratio of wind pressure
    symbol: U_w
    decimals: 3
    applies_when: Wk_max > 0
    formula: Wk / Wk_max
  M_wind:
    title: Design moment from wind in the loaded leaf
    symbol: M_w
    unit: kNm
    formula: wind_utilisation * M_par * gamma_W / gamma_f
  e_wind:
    title: Eccentricity from wind at mid-height
    symbol: e_w
    unit: mm
    applies_when: gamma_W applies
    cases:
      - {when: Wk = 0, then: 0 mm, says: There is no wind}
      - when: wind_utilisation applies and M_wind < load_under_wind * t / 6
        title: within the middle third
        says: ""
        status: sourced
        then: M_wind / load_under_wind
      - otherwise: t / 6
        title: at its bound
        says: It counts up to a sixth of the thickness. Past that the section has tension, which the panel's check covers

examples:
  - name: a small moment from wind
    origin: model-computed, 0.5 × 1.4 × 1.2 / 1.4, over 100 kN
    given: {combination: Wind with full load, t: 140, Wk: 0.5, Wk_max: 1, M_par: 1.4, N: 100}
    expect: {M_wind: 0.6000, e_wind: 6.000}
  - name: wind on a lightly loaded wall
    origin: model-computed, 150 / 6
    given: {combination: Wind with least load, t: 150, Wk: 0.5, Wk_max: 1, M_par: 1.4, N: 5}
    expect: {e_wind: 25.00}
  - {name: no wind, given: {combination: Wind with least load, Wk: 0}, expect: {e_wind: 0}}
