clause: Loads on a shear wall
title: Characteristic loads at the top and the base
source: Statics
status: sourced

# The ec6 pack uses this file too. Gk and Qk are on a metre of the wall, and Vk and Mk on the whole of it.
inputs:
  Gk: {title: "Dead load at the top, floors included", symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN}
  Qk: {title: "Imposed load at the top, floors included", symbol: Q_k, unit: kN, min: 0 kN, max: 100000 kN}
  e_across:
    title: Eccentricity of those loads across t
    symbol: e_across
    unit: mm
    either_sign: yes
    min: 0 mm
    max: 5000 mm
    help: Write 0 for an axial load.
  Vk:
    title: Shear from wind at the top
    symbol: V_k
    unit: kN
    either_sign: yes
    min: 0 kN
    max: 100000 kN
    help: It is this wall's share of the wind on all the storeys above its base.
  Mk:
    title: Moment from wind at the top
    symbol: M_k
    unit: kNm
    either_sign: yes
    min: 0 kNm
    max: 1000000 kNm
    help: It is the Mk_base of the wall above. Write 0 in the top storey.
  density: {title: Unit weight of the masonry, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3}

rules:
  Gk_base: {title: Dead load at the base, symbol: "G_k,base", unit: kN, formula: Gk + density * b * t * h}
  Qk_base: {title: Imposed load at the base, symbol: "Q_k,base", unit: kN, formula: Qk}
  Vk_base: {title: Shear at the base, symbol: "V_k,base", unit: kN, formula: Vk}
  Mk_base: {title: Moment at the base, symbol: "M_k,base", unit: kNm, formula: Mk + Vk * h}

examples:
  - name: the loads at the base of a shear wall
    origin: model-computed, 30 + 19 × 0.14 × 2.6 and 20 + 28 × 2.6
    given: {t: 140, h: 2.6, density: 19, Gk: 30, Qk: 6, Vk: -28, Mk: 20}
    expect: {Gk_base: 36.916, Qk_base: 6.000, Vk_base: 28.00, Mk_base: 92.80}
