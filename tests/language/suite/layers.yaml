inputs:
  edges: {one_of: [A, B]}
  mu: {}
  shape: {}
  age: {}
tables:
  by_word:
    columns: [0.5, 1]
    layers:
      A: {1: [10, 20], 0.5: [30, 60]}
      B: {1: [1, 2], 0.5: [3, blank]}
    between: interpolate
  by_number:
    columns: [2, 1]
    layers:
      28: {0: [8, 4], 1: [16, 12]}
      7: {0: [4, 2], 1: [8, 6]}
    between: interpolate
  steps:
    rows: {"≥ 30": 3, 20: 2, 10: 1}
    between: lower
rules:
  alpha: {formula: "by_word(edges, mu, shape)"}
  aged: {formula: "by_number(age, mu, shape)"}
  stepped: {formula: steps(age)}
examples:
  - {given: {edges: A, mu: 0.75, shape: 0.75}, expect: {alpha: 30.00}}
  - {given: {edges: B, mu: 1, shape: 1}, expect: {alpha: 2.000}}
  - {given: {edges: B, mu: 0.9, shape: 1}, expect: {alpha: 0}, refused: blank}
  - {given: {edges: A, mu: 0.4, shape: 1}, expect: {alpha: 0}, refused: by_word}
  - {given: {age: 17.5, mu: 0.5, shape: 1.5}, expect: {aged: 7.500, stepped: 1.0}}
  - {given: {age: 40, mu: 0, shape: 1}, expect: {stepped: 3.0}}
  - {given: {age: 40, mu: 0, shape: 1}, expect: {aged: 0}, refused: by_number}
