source: Test
examples: [{given: {x: 1}, expect: {x: 1}}]
inputs:
  x: {min: 1, max: 10}
rules:
  square: {formula: x * x}
  kind:
    cases:
      - {when: x < 5, then: 1}
      - {when: x < 3, then: 2}
      - {when: square > 100, then: 3}
      - otherwise: 4
