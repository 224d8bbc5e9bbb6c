clause: EN 1990, expression 6.10
title: Design loads
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

# Floor 1 bears on face 1, and floor 2 on face 2. The loads from above are axial.
inputs:
  Gk: {title: Dead load from above, symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN}
  Qk: {title: Imposed load from above, symbol: Q_k, unit: kN, min: 0 kN, max: 100000 kN}
  Gk_floor: {title: Dead load from floor 1, symbol: "G_k,1", unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  Qk_floor: {title: Imposed load from floor 1, symbol: "Q_k,1", unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  Gk_floor2: {title: Dead load from floor 2, symbol: "G_k,2", unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  Qk_floor2: {title: Imposed load from floor 2, symbol: "Q_k,2", unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  density: {title: Unit weight of the masonry, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3}

# Full is 1.35 Gk + 1.5 Qk, and light is 1.0 Gk alone. The patterns are this pack's.
tables:
  combinations:
    title: Combination of loads
    status: interpretation
    columns: [gamma_G, gamma_Q, gamma_G1, gamma_Q1, gamma_G2, gamma_Q2]
    column_symbols:
      {gamma_G: γ_G, gamma_Q: γ_Q, gamma_G1: "γ_G,1", gamma_Q1: "γ_Q,1", gamma_G2: "γ_G,2", gamma_Q2: "γ_Q,2"}
    rows:
      All loaded: [1.35, 1.5, 1.35, 1.5, 1.35, 1.5]
      Floor 1 loaded: [1.35, 1.5, 1.35, 1.5, 1.0, 0]
      Floor 2 loaded: [1.35, 1.5, 1.0, 0, 1.35, 1.5]
      Least load, floor 1 loaded: [1.0, 0, 1.35, 1.5, 1.0, 0]
      Least load, floor 2 loaded: [1.0, 0, 1.0, 0, 1.35, 1.5]

rules:
  load_above:
    title: Design load from above
    symbol: W_0
    unit: kN
    formula: gamma_G * Gk + gamma_Q * imposed_load_that_acts(Qk)
  floor_load:
    title: Design load from floor 1
    symbol: W_1
    unit: kN
    applies_when: has_floor
    formula: gamma_G1 * Gk_floor + gamma_Q1 * imposed_load_that_acts(Qk_floor)
  floor_load2:
    title: Design load from floor 2
    symbol: W_2
    unit: kN
    applies_when: has_floor2
    formula: gamma_G2 * Gk_floor2 + gamma_Q2 * imposed_load_that_acts(Qk_floor2)
  own_weight:
    title: Design weight of the member
    symbol: W_s
    unit: kN
    formula: gamma_G * density * b * t * h
  has_floor:
    title: Floor 1 is loaded
    inline: yes
    formula: (Gk_floor is given and Gk_floor > 0) or (Qk_floor is given and Qk_floor > 0)
  has_floor2:
    title: Floor 2 is loaded
    inline: yes
    formula: (Gk_floor2 is given and Gk_floor2 > 0) or (Qk_floor2 is given and Qk_floor2 > 0)

examples:
  - name: a light load from above with floor 1 full
    origin: model-computed, 1.35 × 10 + 1.5 × 5, and 19 × 0.14 × 2.7
    given:
      {combination: "Least load, floor 1 loaded", t: 140, h: 2.7, density: 19, Gk: 45, Qk: 12, Gk_floor: 10,
       Qk_floor: 5, Gk_floor2: 6, Qk_floor2: 3}
    expect: {load_above: 45.00, floor_load: 21.00, floor_load2: 6.000, own_weight: 7.182}
