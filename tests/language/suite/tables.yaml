inputs:
  x: {}
  y: {unit: m}
  grade: {one_of: [low, high]}
tables:
  line: {rows: {0: 10, 1: 20, 3: 0}, between: interpolate, above: hold}
  steps: {rows: {0: 1, 10: 2, "≥ 20": 3}, between: lower}
  ceilings: {rows: {"≤ 0": 1, 10: 2}, between: upper}
  exact: {rows: {1: 5, 2: 6}}
  grid:
    unit: kN
    columns: [100 mm, 200 mm, 300 mm]
    rows: {0: [0, 10, 20], 10: [100, 110, blank]}
    between: interpolate
  keyed: {columns: {strength: MPa, size: mm}, rows: {low: [5, 10], high: [8, 20]}}
rules:
  on_line: {formula: line(x)}
  on_steps: {formula: steps(x)}
  on_ceilings: {formula: ceilings(x)}
  on_exact: {formula: exact(x)}
  on_grid: {unit: kN, formula: "grid(x, y)"}
  readable: {formula: "grid(x, y) applies"}
  force: {unit: kN, formula: "keyed(grade, strength) * keyed(grade, size)^2"}
examples:
  - {given: {x: 0.25}, expect: {on_line: 12.500, on_steps: 1.0, on_ceilings: 2.0}}
  - {given: {x: 2}, expect: {on_line: 10.000, on_exact: 6.0}}
  - {given: {x: 99}, expect: {on_line: 0.000, on_steps: 3.0}}
  - {given: {x: 9.9999999999999}, expect: {on_steps: 2.0}}
  - {given: {x: -5}, expect: {on_ceilings: 1.0}}
  - {given: {x: 5, y: 0.15}, expect: {on_grid: 55.000, readable: yes}}
  - {given: {x: 10, y: 0.2}, expect: {on_grid: 110.00}}
  - {given: {x: 0, y: 0.25}, expect: {on_grid: 15.000}}
  - {given: {x: 1, y: 0.25}, expect: {readable: no}}
  - {given: {grade: high}, expect: {force: 3.200}}
  - {given: {x: 1, y: 0.25}, expect: {on_grid: 0}, refused: needs a blank cell}
  - {given: {x: -1}, expect: {on_line: 0}, refused: "outside its keys, 0 to 3"}
  - {given: {x: 11}, expect: {on_ceilings: 0}, refused: outside its keys}
  - {given: {x: 1.5}, expect: {on_exact: 0}, refused: between its keys}
