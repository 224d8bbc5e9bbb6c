inputs:
  load: {unit: kN}
rules:
  load: {unit: kN, formula: 1 kN}
