clause: EN 1990, expression 6.10
title: Design loads at a bearing
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  Gk_beam: {title: Dead load from the beam, symbol: "G_k,beam", unit: kN, min: 0 kN, max: 100000 kN}
  Qk_beam: {title: Imposed load from the beam, symbol: "Q_k,beam", unit: kN, min: 0 kN, max: 100000 kN}
  Gk: {title: Dead load on the wall, symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  Qk: {title: Imposed load on the wall, symbol: Q_k, unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  density: {title: Unit weight of the masonry, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3, gives_way: yes}

# The beam is always fully loaded.
tables:
  combinations:
    title: Combination of loads
    status: interpretation
    columns: [gamma_G_beam, gamma_Q_beam, gamma_G, gamma_Q]
    column_symbols: {gamma_G_beam: "γ_G,beam", gamma_Q_beam: "γ_Q,beam", gamma_G: γ_G, gamma_Q: γ_Q}
    rows:
      Wall fully loaded: [1.35, 1.5, 1.35, 1.5]
      Wall lightly loaded: [1.35, 1.5, 1.0, 0]

rules:
  beam_load:
    title: Design load from the beam
    symbol: F
    unit: kN
    formula: gamma_G_beam * Gk_beam + gamma_Q_beam * Qk_beam
  wall_load:
    title: Design load on the wall
    symbol: w
    unit: kN
    formula: gamma_G * Gk + gamma_Q * Qk

examples:
  - name: a full beam on a lightly loaded wall
    origin: model-computed
    given: {combination: Wall lightly loaded, Gk_beam: 30, Qk_beam: 20, Gk: 10, Qk: 2}
    expect: {beam_load: 70.50, wall_load: 10.00}
