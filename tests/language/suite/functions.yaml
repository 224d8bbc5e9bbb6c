inputs:
  x: {}
  angle: {unit: deg}
  spacing: {unit: mm}
  step: {unit: mm}
rules:
  grown: {formula: exp(x)}
  natural: {formula: ln(x)}
  common: {formula: log10(x)}
  sine: {formula: sin(angle)}
  cosine: {formula: cos(angle)}
  tangent: {formula: tan(angle)}
  cotangent: {formula: cot(angle)}
  from_sine: {unit: deg, formula: asin(x)}
  from_cosine: {unit: rad, formula: acos(x)}
  from_tangent: {unit: "°", formula: atan(x)}
  turned: {unit: deg, formula: angle + 30° + 1 rad}
  circle: {formula: pi * x + π}
  up: {formula: round_up(x)}
  down: {formula: round_down(x)}
  nearest: {formula: round(x)}
  tenths: {formula: "round_up(x * 3, 0.1)"}
  pitch: {unit: m, formula: "round_down(spacing, step)"}
examples:
  - {given: {x: 1}, expect: {grown: 2.7182818, natural: 0.000, circle: 6.2831853, from_tangent: 45.000}}
  - {given: {x: 1000}, expect: {common: 3.000000, natural: 6.907755}}
  - {given: {x: 1000}, expect: {grown: 0}, refused: too large}
  - {given: {x: 0}, expect: {natural: 0}, refused: not above zero}
  - {given: {x: -1}, expect: {common: 0}, refused: not above zero}
  - {given: {x: 0.5}, expect: {from_sine: 30.00000, from_cosine: 1.047198}}
  - {given: {x: 1.01}, expect: {from_sine: 0}, refused: outside −1 to 1}
  - {given: {angle: 30}, expect: {sine: 0.500000, cotangent: 1.732051, turned: 117.2958}}
  - {given: {angle: 0.5 rad}, expect: {cosine: 0.877583, tangent: 0.546302}}
  - {given: {angle: 90°}, expect: {cosine: 0.00000000000000000, cotangent: 0.000}}
  - {given: {angle: 90}, expect: {tangent: 0}, refused: tangent of a right angle}
  - {given: {angle: 180}, expect: {cotangent: 0}, refused: cotangent of 0° or 180°}
  - {given: {x: 2.5}, expect: {up: 3.0, down: 2.0, nearest: 3.0}}
  - {given: {x: -2.5}, expect: {up: -2.0, down: -3.0, nearest: -3.0}}
  - {given: {x: 0.1}, expect: {tenths: 0.300}}
  - {given: {x: 2.9999999999999}, expect: {down: 3.0}}
  - {given: {spacing: 0.187 m, step: 25}, expect: {pitch: 0.17500}}
  - {given: {spacing: 187, step: 0}, expect: {pitch: 0}, refused: step that is not above zero}
