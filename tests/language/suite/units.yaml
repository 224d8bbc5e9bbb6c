inputs:
  L: {unit: m}
  w: {unit: mm}
  F: {unit: kN}
rules:
  total: {unit: mm, formula: L + w + 2 cm}
  stress: {unit: MPa, formula: F / (L * w)}
  stresses: {unit: N/mm2, formula: 1 N/mm2 + 1 N/mm^2 + 1 N/mm² + 1 MPa + 1000 kN/m2}
  moments: {unit: kN.m, formula: F * w + 1 kNm + 1 kN.m + 1 kN·m + 1e6 Nmm}
  side: {unit: mm, formula: sqrt(L * w)}
  share: {unit: "%", formula: w / L}
  on_the_limit: {formula: L / w ≤ 12}
  past_the_limit: {formula: L / w > 12}
  within: {formula: 12 < L / w <= 27}
  positive: {formula: F > 0}
examples:
  - given: {L: 2, w: 500, F: 100}
    expect: {total: 2520.0, stress: 0.1000, stresses: 5.000, moments: 54.000, side: 1000.0, share: 25.00}
  - {given: {L: 2000 mm, w: 0.5 m, F: 100000 N}, expect: {total: 2.520 m, positive: yes}}
  - {given: {L: 2.1, w: 175}, expect: {on_the_limit: yes, past_the_limit: no, within: no}}
  - {given: {L: 2.100001, w: 175}, expect: {on_the_limit: no, past_the_limit: yes, within: yes}}
  - {given: {L: 2 kN, w: 1}, expect: {total: 0}, refused: must be a length}
