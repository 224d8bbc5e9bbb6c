clause: BS 5628-1, shear
title: Shear strength
source: General knowledge of the code; no copy was at hand
status: unverified

inputs:
  gamma_mv: {title: Partial factor for shear, symbol: γ_mv, min: 1, max: 10, default: 2.5}

rules:
  fv:
    title: Characteristic shear strength
    symbol: f_v
    unit: N/mm2
    decimals: 3
    cases:
      - when: mortar is i or mortar is ii
        says: Mortar (i) or (ii)
        then: min(0.35 N/mm2 + 0.6 * sigma, 1.75 N/mm2)
      - otherwise: min(0.15 N/mm2 + 0.6 * sigma, 1.4 N/mm2)
        says: Mortar (iii) or (iv)

examples:
  - name: shear strength in mortar (ii)
    origin: model-computed, 0.35 + 0.6 × 0.5
    given: {combination: No wind, M_base: 0, M_restoring: 1, mortar: ii, sigma: 0.5}
    expect: {fv: 0.650}
  - name: the greatest shear strength in mortar (i)
    given: {combination: No wind, M_base: 0, M_restoring: 1, mortar: i, sigma: 3}
    expect: {fv: 1.750}
  - name: shear strength in mortar (iii)
    origin: model-computed, 0.15 + 0.6 × 0.5
    given: {combination: No wind, M_base: 0, M_restoring: 1, mortar: iii, sigma: 0.5}
    expect: {fv: 0.450}
  - name: the greatest shear strength in mortar (iv)
    given: {combination: No wind, M_base: 0, M_restoring: 1, mortar: iv, sigma: 3}
    expect: {fv: 1.400}
