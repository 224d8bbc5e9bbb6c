inputs:
  fb: {unit: N/mm2}
  fm: {unit: MPa}
  f'c: {unit: psi}
  span: {unit: ft}
  P: {unit: kip}
  moment: {unit: kNm}
rules:
  fk: {unit: N/mm2, in_units: {fb: N/mm2, fm: N/mm2}, formula: 0.55 * fb^0.7 * fm^0.3}
  Ec: {unit: psi, in_units: {f'c: psi}, formula: 57000 * sqrt(f'c)}
  Es: {unit: GPa, formula: 200 × 10³ N/mm²}
  M: {unit: kNm, formula: P * span / 4}
  pressure: {unit: psf, formula: P / (span * 12 in) + 1 ksi + 144 lbf/ft2}
  doubled: {unit: kNm, formula: 2 * moment}
examples:
  - {given: {fb: 15, fm: 10000 kPa}, expect: {fk: 7.3051, Es: 200.0}}
  - {given: {f'c: 4 ksi}, expect: {Ec: 3604997}}
  - {given: {span: 20, P: 10}, expect: {M: 67.7909, pressure: 144644.0}}
  - {given: {moment: 100 kip-ft}, expect: {doubled: 271.164}}
  - {given: {moment: 1.4 * 50 + 1.6 * 25}, expect: {doubled: 220.00}}
  - {given: {moment: 30 kN * 0.5 m + 5 kNm}, expect: {doubled: 40.00}}
  - {given: {moment: 30 kN + 5 kNm}, expect: {doubled: 0}, refused: moment}
  - {given: {moment: 10-20}, expect: {doubled: 0}, refused: range}
