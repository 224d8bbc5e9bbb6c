inputs:
  kind: {one_of: [short, slender]}
rules:
  answer:
    one_of: [low, high]
    cases:
      - when: kind is slendre
        then: hihg
      - otherwise: low
