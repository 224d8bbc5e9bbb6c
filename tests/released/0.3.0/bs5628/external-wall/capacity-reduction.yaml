clause: BS 5628-1, Annex B
title: Capacity reduction with wind
source: This pack's own method, from the formula of Annex B
status: interpretation

rules:
  em_wind:
    title: Design eccentricity with wind
    symbol: e_m,w
    unit: mm
    formula: annex_b_eccentricity(ea + e_wind)
  beta_wind:
    title: β with wind, by formula
    symbol: β_w
    decimals: 3
    applies_when: e_wind applies
    formula: annex_b_factor(em_wind)
  with_any_wind:
    title: β, with any wind
    takes: {beta: number}
    inline: yes
    cases:
      - {when: e_wind applies, then: "min(beta, beta_wind)"}
      - otherwise: beta

checks:
  wind_section_check:
    title: With the wind, the load stays within the section
    label: Eccentricity with wind
    applies_when: e_wind applies
    require: em_wind < 0.5 * t
    stops: beta_wind
    ranked: no
    advice: Reduce the eccentricity or the slenderness, or thicken the wall.

examples:
  - name: wind lowers β
    origin: model-computed, 0.6 × 5 + 100 × (400 / 2400 − 0.015) + 10, and 1.1 × (1 − 2 × 0.28167) × 100 × 7 / 3.5
    given: {combination: Wind with dead load, t: 100, length: 4, hef: 2, N: 50, M: 0, e_wind: 10, fk: 7}
    expect: {em_wind: 28.17, beta: 0.700, beta_wind: 0.4803, NR: 96.07}
  - name: wind takes the load outside the section
    origin: model-computed, 0.6 × 10 + 100 × (729 / 2400 − 0.015) + 16
    given: {combination: Wind with dead load, t: 100, hef: 2.7, N: 50, M: 0.5, e_wind: 16}
    expect: {em_wind: 50.88, wind_section_check: fail}
