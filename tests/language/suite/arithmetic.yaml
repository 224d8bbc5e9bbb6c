inputs:
  a: {}
  c: {}
rules:
  order: {formula: 2 + 3 * a ^ 2 / 4 - -1}
  minus_power: {formula: -a^2}
  tower: {formula: 2^3^2}
  pasted: {formula: 2.1e5 × a − a² ÷ 2}
  functions: {formula: "min(a, c, 3) + max(a, c) + abs(c - a) + sqrt(a)"}
  root: {formula: a^(1/3)}
  quotient: {formula: a / c}
  huge: {formula: a * 1e308}
  guarded:
    cases:
      - {when: c != 0, then: a / c}
      - otherwise: 0
examples:
  - given: {a: 4, c: 9}
    expect: {order: 15.000, minus_power: -16.000, tower: 512.00, pasted: 839992.0, functions: 19.000}
  - {given: {a: 27}, expect: {root: 3.000000}}
  - {given: {a: 1, c: 0}, expect: {guarded: 0.000}}
  - {given: {a: 1, c: 4}, expect: {guarded: 0.250}}
  - {given: {a: 1, c: 0}, expect: {quotient: 0}, refused: "division by zero, since c is 0"}
  - {given: {a: 0, c: 0}, expect: {quotient: 0}, refused: division by zero}
  - {given: {a: -4, c: 1}, expect: {functions: 0}, refused: square root of a negative}
  - {given: {a: -8}, expect: {root: 0}, refused: has no value}
  - {given: {a: 10}, expect: {huge: 0}, refused: too large}
