clause: BS 5628-2:2005, shear
title: Shear resistance with no links
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too.
rules:
  Vd:
    title: Design shear resistance
    symbol: V_d
    unit: kN
    formula: min(V_masonry, V_limit)

examples:
  - name: stem that fails in shear alone
    origin: model-computed by the reference calculation
    given: {h: 1.1, t: 215, d: 110, As: 1500, fk: 15, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 40, drained: yes}
    expect: {Vd: 32.375, verdict: pass, governing: shear_check}
