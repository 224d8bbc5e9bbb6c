clause: BS 5628-1:2005 18
title: Design loads with wind
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# These follow the five patterns of the floors, which have no wind.
tables:
  wind_combinations:
    title: Combination of loads
    columns: [gamma_G, gamma_Q, gamma_G1, gamma_Q1, gamma_G2, gamma_Q2, gamma_W]
    column_symbols: {gamma_W: γ_W}
    rows:
      Wind with full load: [1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 1.2]
      Wind with dead load: [1.4, 0, 1.4, 0, 1.4, 0, 1.4]
      Wind with least load: [0.9, 0, 0.9, 0, 0.9, 0, 1.4]

examples:
  - name: wind with the full load
    origin: model-computed, 1.2 × (40 + 10) and 1.2 × (8 + 4)
    given: {combination: Wind with full load, Gk: 40, Qk: 10, Gk_floor: 8, Qk_floor: 4}
    expect: {load_above: 60.00, floor_load: 14.40, gamma_W: 1.2}
