clause: EN 1996-1-1 5.5.5
title: Wind pressure that a panel carries
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  utilisation: {title: Utilisation, symbol: U, decimals: 3, applies_when: Wk_max > 0, formula: Wk / Wk_max}

examples:
  - {name: half the pressure that a panel carries, given: {Wk: 0.4, Wk_max: 0.8}, expect: {utilisation: 0.5000}}
