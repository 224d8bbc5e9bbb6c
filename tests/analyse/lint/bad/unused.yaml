title: Leftovers
inputs:
  spare: {}
parameters:
  factor: {value: 2}
tables:
  values: {rows: {0: 1}}
rules:
  one: {formula: 1}
