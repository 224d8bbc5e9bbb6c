inputs:
  N: {unit: kN}
  hef: {unit: m}
  t: {unit: mm}
  w: {unit: furlong}
rules:
  Ma:
    unit: kNm
    cases:
      - when: t > 12
        then: N * hef / (2000 * t)
      - otherwise: 0
  sum: {unit: kN, formula: N + t}
