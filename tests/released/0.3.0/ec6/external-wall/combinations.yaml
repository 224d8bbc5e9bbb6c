clause: EN 1990, expression 6.10
title: Design loads with wind
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  psi0:
    title: Factor on the imposed load where the wind leads
    symbol: ψ_0
    min: 0
    max: 1
    default: 0.7
    help: Storage has 1.0.

parameters:
  psi0_wind:
    title: Factor on the wind where the imposed load leads
    source: General knowledge of the code; no copy was at hand
    status: unverified
    symbol: ψ_0,W
    value: 0.6

# These follow the five patterns of the floors, which have no wind. The load that does not lead also takes its ψ0.
tables:
  wind_combinations:
    title: Combination of loads
    columns: [gamma_G, gamma_Q, gamma_G1, gamma_Q1, gamma_G2, gamma_Q2, gamma_Q_wind]
    column_symbols: {gamma_Q_wind: "γ_Q,W"}
    rows:
      Imposed load leads: [1.35, 1.5, 1.35, 1.5, 1.35, 1.5, 1.5]
      Wind leads: [1.35, 1.5, 1.35, 1.5, 1.35, 1.5, 1.5]
      Wind with least load: [1.0, 0, 1.0, 0, 1.0, 0, 1.5]

rules:
  gamma_W:
    title: Factor on the wind
    symbol: γ_W
    applies_when: gamma_Q_wind applies
    cases:
      - {when: combination is "Imposed load leads", says: "", then: gamma_Q_wind * psi0_wind}
      - {otherwise: gamma_Q_wind, inline: yes}
  imposed_load_that_acts:
    title: An imposed load
    takes: {load: kN}
    unit: kN
    inline: yes
    cases: [{when: combination is "Wind leads", then: psi0 * load}, {otherwise: load}]

examples:
  - name: the wind leads
    origin: model-computed, 1.35 × 40 + 1.5 × 0.7 × 10
    given: {combination: Wind leads, Gk: 40, Qk: 10}
    expect: {load_above: 64.50, gamma_W: 1.50}
  - name: the imposed load leads
    origin: model-computed, 1.35 × 40 + 1.5 × 10, and 1.5 × 0.6
    given: {combination: Imposed load leads, Gk: 40, Qk: 10}
    expect: {load_above: 69.00, gamma_W: 0.90}
