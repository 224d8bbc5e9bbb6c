rules:
  a: {formula: b + 1}
  b: {formula: c + 1}
  c: {formula: a + 1}
