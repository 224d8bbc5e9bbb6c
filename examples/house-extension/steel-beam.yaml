# One clause file serves as a pack: the job names it with `pack: steel-beam.yaml`.
clause: Steel beam
title: A restrained steel beam under a uniform load, by elastic theory
source: Statics, with factors and limits chosen for this example
status: interpretation

inputs:
  span: {title: Span, symbol: L, unit: m, min: 0.5 m, max: 10 m}
  dead: {title: Dead load, symbol: g_k, unit: kN/m, min: 0 kN/m, max: 200 kN/m}
  imposed: {title: Imposed load, symbol: q_k, unit: kN/m, min: 0 kN/m, max: 200 kN/m}
  modulus: {title: Elastic section modulus, symbol: Z, unit: cm3, min: 10 cm3, max: 5000 cm3}
  inertia: {title: Second moment of area, symbol: I, unit: cm4, min: 50 cm4, max: 200000 cm4}
  web: {title: Area of the web, symbol: A_v, unit: mm2, min: 200 mm2, max: 20000 mm2}

parameters:
  strength: {title: Design strength, symbol: p_y, value: 275 N/mm2}
  stiffness: {title: Elastic modulus, symbol: E, value: 205000 N/mm2}

rules:
  load: {title: Design load, symbol: w, unit: kN/m, formula: 1.4 * dead + 1.6 * imposed}
  moment: {title: Design moment, symbol: M, unit: kNm, formula: load * span^2 / 8}
  moment_capacity: {title: Moment capacity, symbol: M_c, unit: kNm, formula: strength * modulus}
  shear: {title: Design shear, symbol: V, unit: kN, formula: load * span / 2}
  shear_capacity: {title: Shear capacity, symbol: V_c, unit: kN, formula: 0.6 * strength * web}
  deflection:
    title: Deflection under all the load
    symbol: δ
    unit: mm
    formula: 5 * (dead + imposed) * span^4 / (384 * stiffness * inertia)
  deflection_limit: {title: Limit of deflection, symbol: δ_max, unit: mm, formula: span / 360}
  dead_reaction: {title: Dead load on each bearing, symbol: R_G, unit: kN, formula: dead * span / 2}
  imposed_reaction: {title: Imposed load on each bearing, symbol: R_Q, unit: kN, formula: imposed * span / 2}

checks:
  bending_check: {title: The beam carries the moment, label: Bending, require: moment <= moment_capacity}
  shear_check: {title: The web carries the shear, label: Shear, require: shear <= shear_capacity}
  deflection_check: {title: The deflection is within the limit, label: Deflection, require: deflection <= deflection_limit}

examples:
  - name: a four-metre beam
    origin: model-computed, 22 × 4² / 8, and 5 × 15 × 4000⁴ / (384 × 205000 × 2340 × 10⁴)
    given: {span: 4, dead: 10, imposed: 5, modulus: 230, inertia: 2340, web: 1158}
    expect: {moment: 44.00, moment_capacity: 63.25, deflection: 10.42, verdict: pass}
