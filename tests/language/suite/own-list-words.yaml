inputs:
  for: {}
  in: {}
  if: {}
  all: {}
  rows: {each: {in: {}}}
rules:
  sum: {takes: {one: number, other: number}, formula: one + other}
  count: {takes: {one: number}, formula: 10 * one}
  any: {formula: for + in * if - all}
  called: {formula: "sum(for, count(in))"}
  over_rows: {formula: sum(for * row.in + in for row in rows if if > 0)}
examples:
  - given: {for: 2, in: 3, if: 4, all: 5, rows: [{in: 1}, {in: 6}]}
    expect: {any: 9.000, called: 32.00, over_rows: 20.00}
