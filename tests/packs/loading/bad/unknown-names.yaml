inputs:
  height: {unit: m}
rules:
  ratio:
    formula: >
      hieght /
      thickness
