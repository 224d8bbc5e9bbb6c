inputs:
  in: {unit: mm}
  x: {}
parameters:
  pi: {value: 3}
rules:
  exp: {takes: {x: number}, formula: 2 * x}
  both: {unit: mm, formula: exp(x) * pi * in}
examples:
  - {given: {in: 10, x: 5}, expect: {both: 300.000}}
