clause: Earth pressure
title: Pressure of level, drained fill
source: Rankine's theory, and general knowledge of the code for its factors; no copy was at hand
status: unverified

# The ec6 pack uses this file too. The soil takes the factor on dead load, and the wall's own weight is ignored.
inputs:
  soil_density: {title: Unit weight of the soil, symbol: γ_soil, unit: kN/m3, min: 3 kN/m3, max: 35 kN/m3}
  Ka:
    title: Coefficient of earth pressure
    symbol: K_a
    min: 0.1
    max: 1
    help: Or give phi.
    if_not_given:
      applies_when: phi is given
      formula: (1 - sin(phi)) / (1 + sin(phi))
  phi: {title: Angle of shearing resistance of the soil, symbol: φ, unit: deg, min: 0 deg, max: 54 deg}
  surcharge:
    title: Imposed load on the fill
    symbol: q_k
    unit: kN/m2
    min: 0 kN/m2
    max: 500 kN/m2
    help: Write 0 if nothing can stand on it.
  drained:
    title: The fill is drained
    one_of: [yes, no]
    ask_first: yes
    help: Water behind the wall is not covered.

rules:
  soil_force:
    title: Force from the soil
    symbol: P_G
    unit: kN
    cases:
      - {when: drained, says: "The fill is drained, and level", then: Ka * soil_density * h^2 * b / 2}
  surcharge_force:
    title: Force from the surcharge
    symbol: P_Q
    unit: kN
    formula: Ka * surcharge * h * b
  M:
    title: Design moment at the base
    unit: kNm
    formula: gamma_G * soil_force * h / 3 + gamma_Q * surcharge_force * h / 2
  V:
    title: Design shear at the base
    unit: kN
    formula: gamma_G * soil_force + gamma_Q * surcharge_force
  Mk_base:
    title: Characteristic moment on the base
    symbol: "M_k,base"
    unit: kNm
    formula: soil_force * h / 3 + surcharge_force * h / 2
  Vk_base:
    title: Characteristic shear on the base
    symbol: "V_k,base"
    unit: kN
    formula: soil_force + surcharge_force

refusals:
  not_drained:
    when: not drained
    about: drained
    text: drained is no, and the pressure of water behind the wall is not covered. Drain the fill.

examples:
  - {name: the coefficient from the angle, origin: "model-computed, 0.5 / 1.5", given: {phi: 30}, expect: {Ka: 0.3333}}
  - {name: water behind the wall, given: {drained: no}, refused: Drain the fill}
  - name: stem under a surcharge
    origin: model-computed by the reference calculation
    given: {h: 1.8, t: 215, d: 140, As: 565, fk: 6, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 10, drained: yes}
    expect:
      {M: 17.241, V: 23.940, Md: 20.452, Vd: 29.444, utilisation: 0.84300, verdict: pass, Mk_base: 11.544,
       Vk_base: 16.244}
