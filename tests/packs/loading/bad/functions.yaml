inputs:
  L: {unit: m}
  x: {}
  gamma_m: {symbol: γ_m}
rules:
  a: {formula: exp(L)}
  b: {formula: sin(x)}
  c: {formula: ceil(x)}
  d: {formula: "ROUNDUP(x, 0)"}
  e: {formula: "IF(x > 1, 2, 3)"}
  f: {formula: sinh(x)}
  g: {unit: m, formula: round_up(L)}
  h: {unit: m, formula: "round(L, 5 kN)"}
  i: {formula: x / γm}
  j: {unit: m, in_units: {L: kN, y: m}, formula: L^0.5}
  k: {formula: any_case(x)}
