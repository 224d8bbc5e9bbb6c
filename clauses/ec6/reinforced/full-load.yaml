clause: EN 1990, expression 6.10
title: Factors on the full load
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

parameters:
  gamma_G: {title: Partial factor for dead load, symbol: γ_G, value: 1.35}
  gamma_Q: {title: Partial factor for imposed load, symbol: γ_Q, value: 1.5}

examples:
  - {name: the factors on a full load, given: {}, expect: {gamma_G: 1.350, gamma_Q: 1.500}}
