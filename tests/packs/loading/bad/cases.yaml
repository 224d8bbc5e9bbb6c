status: checked
rules:
  early:
    cases:
      - otherwise: 1
      - when: 1 > 2
checks:
  gate: {require: 1 < 2, stops: erly}
examples:
  - {given: {early: 1}}
