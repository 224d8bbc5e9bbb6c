# The pack in ../hanger uses this file too.
clause: Joist 3
title: Combinations of load
source: Illustrative factors
status: interpretation

tables:
  combinations:
    title: Combination of loads
    columns: [gamma_G, gamma_Q]
    column_symbols: {gamma_G: γ_G, gamma_Q: γ_Q}
    rows:
      Mainly dead load: [1.35, 1.05]
      Mainly imposed load: [1.25, 1.5]

examples:
  - name: the factors where dead load leads
    given: {combination: Mainly dead load}
    expect: {gamma_G: 1.35, gamma_Q: 1.05}
