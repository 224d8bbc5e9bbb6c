amendment: Office values
reason: Stored by a user of the second release
calculations: [bearing]

inputs:
  density: {title: Unit weight, unit: kN/m3, default: 20 kN/m3}

parameters:
  load_cases: {title: Load cases that the office checks, value: 2}

notes:
  light_masonry: {when: density < 10 kN/m3 and load_cases > 1, text: The masonry is light.}
