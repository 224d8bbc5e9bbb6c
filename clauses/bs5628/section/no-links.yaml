clause: BS 5628-2:2005, shear
title: Shear resistance with no links
source: General knowledge of the code; no copy was at hand
status: unverified

# With no links, fv is always below the limit in section/shear-limits.
rules:
  Vd:
    title: Design shear resistance
    symbol: V_d
    unit: kN
    formula: V_masonry

examples:
  - name: stem that fails in shear alone
    origin: model-computed by the reference calculation
    given: {h: 1.1, t: 215, d: 110, As: 1500, fk: 15, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 40, drained: yes}
    expect: {Vd: 32.375, verdict: pass, governing: shear_check}
