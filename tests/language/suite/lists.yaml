inputs:
  span: {unit: m}
  scale: {}
  loads:
    each:
      P: {unit: kN, max: 100 kN}
      a: {unit: mm}
      kind: {one_of: [dead, imposed], default: dead}
      fixed: {one_of: [yes, no], default: no}
  props: {each: {x: {unit: m}}, default: []}
tables:
  factors: {rows: {dead: 1.4, imposed: 1.6}}
  posts: {unit: kN, rows: {small: 5, large: 50}}
rules:
  total: {unit: kN, formula: sum(load.P for load in loads)}
  left: {unit: kN, formula: sum(load.P * (span - load.a) for load in loads if load.a < span) / span}
  factored: {unit: N, formula: sum(factors(load.kind) * load.P for load in loads if not load.fixed)}
  scaled: {unit: kN, formula: sum(scale * load.P for load in loads)}
  nearest: {unit: m, formula: min(load.a for load in loads)}
  heaviest_imposed: {unit: kN, formula: max(load.P for load in loads if load.kind is imposed)}
  rows: {formula: count(loads)}
  far: {formula: count(load for load in loads if load.a > 2 m)}
  far_too: {formula: count(load.a > 2 m for load in loads)}
  uplift: {formula: any(load.P < 0 for load in loads)}
  within: {formula: all(load.a <= span for load in loads)}
  lazy: {formula: any(1 m / load.a > 0 for load in loads)}
  per_length: {unit: kN/m, formula: sum(load.P / load.a for load in loads)}
  closest:
    unit: m
    formula: min(min(abs(one.a - other.a) for other in loads if other is not one) for one in loads)
  to_a_prop: {unit: m, formula: max(min(abs(load.a - prop.x) for prop in props) for load in loads)}
  greatest_share: {formula: max(load.P / sum(other.P for other in loads) for load in loads)}
  roots: {in_units: {load.P: N}, formula: sum(sqrt(load.P) for load in loads)}
  beyond: {takes: {x: m}, unit: kNm, formula: sum(load.P * (load.a - x) for load in loads)}
  centre: {unit: m, solve: {for: x, such_that: beyond(x) = 0 kNm, from: 0 m, to: span}}
  post: {choose: {first: row, from: posts, such_that: all(load.P <= posts(row) for load in loads)}}
examples:
  - given: {span: 4, scale: 2, loads: [{P: 10, a: 1.5 m}, {P: 4000 N, a: 3000, kind: imposed}]}
    expect: {total: 14.00, left: 7.250, factored: 20400, scaled: 28.00, nearest: 1.500, heaviest_imposed: 4.000,
             rows: 2, far: 1, far_too: 1, uplift: no, within: yes, closest: 1.500, greatest_share: 0.7143,
             centre: 1.9286, post: large}
  - given: {span: 2, loads: [{P: 2.5, a: 500, fixed: yes}, {P: 0.9, a: 2500}, {P: 0.1, a: 700}], props: [{x: 0}, {x: 2}]}
    expect: {left: 1.940, factored: 1400, within: no, closest: 0.2000, to_a_prop: 0.7000, roots: 90.00, post: small}
  - given: {span: 4, loads: []}
    expect: {total: 0, left: 0, scaled: 0, rows: 0, uplift: no, within: yes}
  - {given: {loads: []}, expect: {nearest: 0}, refused: "there is no min, since loads has no rows"}
  - {given: {loads: [{P: 1, a: 1}]}, expect: {heaviest_imposed: 0}, refused: no rows where load.kind is imposed}
  - {given: {loads: [{P: 1, a: 1}]}, expect: {to_a_prop: 0}, refused: props has no rows}
  - {given: {loads: [{P: 1, a: 1}]}, expect: {scaled: 0}, refused: scale is missing}
  - {given: {loads: [{P: -1, a: 1000}, {P: 1, a: 0}]}, expect: {uplift: yes, lazy: yes}}
  - {given: {loads: [{P: 1, a: 1000}, {P: 1, a: 0}]}, expect: {per_length: 0}, refused: since load.a is 0}
  - {given: {span: 4}, expect: {total: 0}, refused: loads is missing}
  - {given: {loads: [{P: 1, a: 1}, {P: 101, a: 1}]}, expect: {total: 0}, refused: loads.2.P is 101 kN}
  - {given: {loads: [{P: 1}]}, expect: {total: 0}, refused: loads.1.a is missing}
  - {given: {loads: [{P: 1, a: 1, knid: dead}]}, expect: {total: 0}, refused: Did you mean `kind`}
  - {given: {loads: [3]}, expect: {total: 0}, refused: row 1 of loads must be names with values}
  - {given: {loads: 3}, expect: {total: 0}, refused: loads must be a list of rows}
