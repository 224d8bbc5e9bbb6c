source: Test
examples: [{given: {x: 1}, expect: {x: 1}}]
inputs:
  x: {min: 0}
rules:
  kind:
    cases:
      - {when: x < 12, then: 1}
      - {when: x > 12, then: 2}
  no_gap_in_range:
    cases:
      - {when: x >= 0, then: 1}
