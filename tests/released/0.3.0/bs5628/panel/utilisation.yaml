clause: BS 5628-1:2005 32
title: Wind pressure that a panel carries
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The ec6 pack uses this file too.
rules:
  utilisation: {title: Utilisation, symbol: U, decimals: 3, applies_when: Wk_max > 0, formula: Wk / Wk_max}

examples:
  - {name: half the pressure that a panel carries, given: {Wk: 0.4, Wk_max: 0.8}, expect: {utilisation: 0.5000}}
