rules:
  twice: {takes: {x: mm}, unit: mm, formula: 2 * x}
  too_many: {unit: mm, formula: "twice(1 mm, 2 mm)"}
  bare: {unit: mm, formula: twice}
  unsolvable:
    solve: {for: x, such_that: 1 = 2, from: 0, to: 1}
