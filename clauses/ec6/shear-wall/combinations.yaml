clause: EN 1990, expression 6.10
title: Design loads
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

# The external wall's three combinations with wind follow this one.
tables:
  combination_without_wind:
    title: Combination of loads
    columns: [gamma_G, gamma_Q]
    column_symbols: {gamma_G: γ_G, gamma_Q: γ_Q}
    rows:
      No wind: [1.35, 1.5]

examples:
  - name: a shear wall with no wind
    origin: model-computed, (1.35 × 40 + 1.5 × 10) × 4
    given: {combination: No wind, length: 4, Gk_base: 40, Qk_base: 10, Vk_base: 20, Mk_base: 90}
    expect: {N_base: 276.0, V: 0.000}
  - name: a shear wall where the wind leads
    origin: model-computed, (1.35 × 40 + 1.5 × 0.7 × 10) × 4
    given: {combination: Wind leads, length: 4, Gk_base: 40, Qk_base: 10, Vk_base: 20, Mk_base: 90}
    expect: {N_base: 258.0, V: 30.00, M_base: 135.0}
