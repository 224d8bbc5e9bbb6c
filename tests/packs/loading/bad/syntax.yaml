inputs:
  t: {unit: mm}
  N: {unit: kN}
rules:
  implied: {unit: mm, formula: 2000 t}
  ambiguous: {unit: kN, formula: 0.5 N}
  unclosed: {formula: (1 + 2}
  short: {formula: 1 +}
  stray: {formula: t > 1 mm & t < 2 mm}
