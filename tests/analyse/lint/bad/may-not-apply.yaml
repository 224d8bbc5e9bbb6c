source: Test
examples: [{given: {x: 1}, expect: {x: 1}}]
inputs:
  x: {min: 0, max: 10}
rules:
  part: {applies_when: x < 10, formula: x}
  careless: {formula: part + 1}
  careful: {applies_when: x < 5, formula: helper}
  helper: {formula: part + 1}
