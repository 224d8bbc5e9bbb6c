clause: BS 5628-1:2005 32
title: Wind pressure that a panel carries
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

inputs:
  Wk:
    title: Characteristic wind pressure
    symbol: W_k
    unit: kN/m2
    min: 0 kN/m2
    max: 50 kN/m2
    either_sign: yes
    help: Suction counts by its size.
  gives_stability: {title: The panel helps to keep the building stable, one_of: [yes, no], default: yes}

parameters:
  least_ratio: {title: Least orthogonal ratio in the table, symbol: μ_min, value: 0.3}

rules:
  gamma_f:
    title: Partial factor for wind
    clause: BS 5628-1:2005 18
    symbol: γ_f
    cases:
      - {when: gives_stability, then: 1.4, says: The building's stability rests on the panel}
      - {otherwise: 1.2, says: The building would stand without the panel}

examples:
  - name: brick panel spanning both ways
    origin: a published textbook answer, known at second hand
    given:
      {h: 3, length: 4, t: 102.5, top: simple, bottom: simple, left: simple, right: simple, unit_type: clay,
       absorption: 15, mortar: ii, gives_stability: no, Wk: 0.5}
    expect: {support_case: E, alpha: 0.053, Wk_max: 0.516, verdict: pass}
  - name: brick panel spanning vertically
    origin: a published textbook answer, known at second hand
    given:
      {h: 3, length: 4, t: 102.5, top: simple, bottom: simple, left: free, right: free, fkx_par: 0.5,
       fkx_perp: 1.5, gives_stability: no, Wk: 0.5}
    expect: {Wk_max: 0.216, verdict: fail}
  - name: loaded cavity panel
    origin: model-computed
    given:
      {h: 2.7, length: 4.5, t: 100, t2: 102.5, top: simple, bottom: simple, left: continuous, right: simple,
       fkx_par: 0.25, fkx_perp: 0.6, fkx_par2: 0.4, fkx_perp2: 1.1, Gk: 12, density: 19, fk: 6.4, Wk: 1}
    expect: {support_case: F, Wk_max: 1.2689, ties_share_the_wind: yes, verdict: pass}
  - name: garden wall
    origin: model-computed
    given:
      {h: 1.5, length: 6, t: 215, top: free, bottom: continuous, left: free, right: free, fkx_par: 0.5,
       fkx_perp: 1.5, density: 20, Wk: 0.8}
    expect: {Wk_max: 0.94733, verdict: pass}
  - name: a tall panel spanning horizontally
    origin: model-computed, 8 × 0.3333 kNm / (1.4 × 2²)
    given: {h: 4, length: 2, t: 100, top: simple, bottom: simple, left: simple, right: simple, fkx_perp: 0.6}
    expect: {span: horizontally, Wk_max: 0.4762}
  - name: a ratio below the table
    origin: model-computed, 0.0556 kNm / (0.3 × 0.068 × 1.4 × 3²)
    given: {h: 3, length: 3, t: 100, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.1, fkx_perp: 0.6}
    expect: {mu: 0.300, alpha: 0.068, Wk_max: 0.2161}
