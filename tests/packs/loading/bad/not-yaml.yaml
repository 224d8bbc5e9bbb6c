rules:
  one: {formula: 1
  two: 2
