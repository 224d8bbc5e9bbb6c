inputs:
  kind: {one_of: [plain, ribbed], default: plain}
  x: {min: 0, max: 100}
  y: {}
  z: {}
  wet: {one_of: [yes, no]}
  spare:
    max: 10
    if_not_given: {applies_when: y is given, formula: 2 * y}
rules:
  first_wins:
    cases:
      - {when: x > 1, then: 1}
      - {when: x > 0, then: y}
      - otherwise: y + z
  gappy:
    cases:
      - {when: x < 12, then: 1}
      - {when: x > 12, then: 2}
  half: {applies_when: kind is not plain, formula: x / 2}
  careful:
    cases:
      - {when: half applies and half > 1, then: half}
      - otherwise: 0
  careless: {formula: half + 1}
  either: {formula: x > 5 or (wet and not y > 1)}
  sum: {formula: x + y + z}
  uses_spare: {formula: spare + 1}
  both_ways:
    cases:
      - {when: wet, then: y + z}
      - otherwise: y
examples:
  - {given: {x: 2}, expect: {first_wins: 1.0, half: not applicable, careful: 0.0}}
  - {given: {x: 6, kind: Ribbed}, expect: {half: 3.00, careful: 3.00, careless: 4.00, either: yes}}
  - {given: {x: 1, wet: Y, y: 0}, expect: {either: yes, first_wins: 0.0}}
  - {given: {x: 1, wet: no}, expect: {either: no}}
  - {given: {y: 3}, expect: {uses_spare: 7.00}}
  - {given: {spare: 1, y: 3}, expect: {uses_spare: 2.00}}
  - {given: {y: 6}, expect: {uses_spare: 0}, refused: spare works out as 12}
  - {given: {}, expect: {uses_spare: 0}, refused: spare is missing}
  - {given: {x: 12}, expect: {gappy: 0}, refused: no case of gappy holds for x = 12}
  - {given: {x: 1}, expect: {careless: 0}, refused: "uses half, which does not apply"}
  - {given: {x: 101}, expect: {gappy: 0}, refused: at most 100}
  - {given: {y: 1}, expect: {sum: 0}, refused: "x is missing. Give it. z is missing"}
  - {given: {}, expect: {both_ways: 0}, refused: "y is missing. Give it. wet is missing"}
