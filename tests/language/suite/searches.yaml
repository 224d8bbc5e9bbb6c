inputs:
  a: {}
tables:
  sizes: {rows: {small: 1, medium: 5, large: 9}}
rules:
  square: {takes: {x: number}, formula: x * x}
  root:
    solve: {for: x, such_that: square(x) = a, from: 0, to: 10}
  falling:
    solve: {for: x, such_that: 10 - x = a, from: -10, to: 10}
  root_of: {takes: {y: number}, solve: {for: x, such_that: x * x = y, from: 0, to: 100}}
  nested:
    solve: {for: y, such_that: root_of(y) + 1 = a, from: 0, to: 400}
  stair:
    takes: {x: number}
    cases:
      - {when: x < 5, then: x}
      - otherwise: x + 2
  jump:
    solve: {for: x, such_that: stair(x) = a, from: 0, to: 10}
  pole:
    solve: {for: x, such_that: 1 / (x - 3.3) = a, from: 0, to: 10}
  plateau:
    solve: {for: x, such_that: "min(x, 4) >= a", from: 1, to: 10, if_none: out of reach}
  saw:
    takes: {x: number}
    cases:
      - {when: x < 2, then: x}
      - otherwise: x - 2
  earliest:
    solve: {for: x, such_that: saw(x) >= a, from: 0, to: 10, steps_at: 2}
  level:
    solve: {for: x, such_that: "min(x * x, 4) = a", from: 0, to: 20}
  in_the_jump:
    solve: {for: x, such_that: stair(x) >= a, from: 0, to: 10, steps_at: 5}
  landing: {takes: {x: number}, formula: "min(x, 3) + max(0, x - 6)"}
  onto_the_landing:
    solve: {for: x, such_that: landing(x) >= 3, from: 0, to: a}
  at_the_landing:
    solve: {for: x, such_that: landing(x) = 3, from: 0, to: a}
  whole_steps:
    solve: {for: x, such_that: round_down(x) >= a, from: 0, to: 500}
  short_by_rounding:
    solve: {for: x, such_that: round_down(x) * 0.3 >= 0.9, from: 0, to: a}
  above_nought:
    solve: {for: x, such_that: x * x - a >= 0, from: 0, to: 10}
  is_above_nought: {formula: above_nought * above_nought - a >= 0}
  asked_again: {formula: root_of(a) + root_of(4 * a) + root_of(a)}
  size:
    choose: {first: row, from: sizes, such_that: sizes(row) >= a}
  size_if_any:
    choose: {first: row, from: sizes, such_that: sizes(row) >= a, if_none: too big}
examples:
  - {given: {a: 2}, expect: {root: 1.41421356237, falling: 8.0000000, size: medium}}
  - {given: {a: 0}, expect: {root: 0.0000000, plateau: 1.0000000, size: small}}
  - {given: {a: 10}, expect: {falling: 0.0000000, nested: 81.0000000, size_if_any: null}}
  - {given: {a: 100}, expect: {root: 10.0000000}}
  - {given: {a: 4}, expect: {plateau: 4.0000000, jump: 4.0000000, earliest: 6.0000000}}
  - {given: {a: 4}, expect: {level: 2.0000000, asked_again: 8.0000000, in_the_jump: 4.0000000}}
  - {given: {a: 6}, expect: {in_the_jump: 5.0000000}}
  - {given: {a: 9}, expect: {in_the_jump: 7.0000000, asked_again: 12.0000000}}
  - {given: {a: 8}, expect: {onto_the_landing: 3.000000000, at_the_landing: 3.000000000, whole_steps: 8.0000000}}
  - {given: {a: 13}, expect: {onto_the_landing: 3.000000000, at_the_landing: 3.000000000, short_by_rounding: 3.00000000}}
  - {given: {a: 50}, expect: {onto_the_landing: 3.000000000, short_by_rounding: 3.00000000, whole_steps: 50.0000000}}
  - {given: {a: 3}, expect: {above_nought: 1.732050808, is_above_nought: yes}}
  - {given: {a: 1.99}, expect: {earliest: 1.9900000}}
  - {given: {a: 5}, expect: {plateau: not applicable, size: medium}}
  - {given: {a: 101}, expect: {root: 0}, refused: no root from 0 to 10}
  - {given: {a: 6}, expect: {jump: 0}, refused: no root}
  - {given: {a: 0}, expect: {pole: 0}, refused: pole cannot be}
  - {given: {a: 10}, expect: {size: 0}, refused: no row of sizes passes}
