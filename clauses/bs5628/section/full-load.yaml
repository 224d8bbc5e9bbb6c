clause: BS 5628-1:2005 18
title: Factors on the full load
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

parameters:
  gamma_G: {title: Partial factor for dead load, symbol: γ_G, value: 1.4}
  gamma_Q: {title: Partial factor for imposed load, symbol: γ_Q, value: 1.6}

examples:
  - {name: the factors on a full load, given: {}, expect: {gamma_G: 1.400, gamma_Q: 1.600}}
