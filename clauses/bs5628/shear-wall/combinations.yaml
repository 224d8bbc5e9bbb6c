clause: BS 5628-1:2005 18
title: Design loads
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The external wall's three combinations with wind follow this one.
tables:
  combination_without_wind:
    title: Combination of loads
    columns: [gamma_G, gamma_Q]
    column_symbols: {gamma_G: γ_G, gamma_Q: γ_Q}
    rows:
      No wind: [1.4, 1.6]

rules:
  imposed_load_that_acts: {title: An imposed load, takes: {load: kN}, unit: kN, inline: yes, formula: load}

examples:
  - name: a shear wall with no wind
    origin: model-computed, (1.4 × 40 + 1.6 × 10) × 4
    given: {combination: No wind, length: 4, Gk_base: 40, Qk_base: 10, Vk_base: 20, Mk_base: 90}
    expect: {N_base: 288.0, V: 0.000, M_base: 0.000}
