clause: EN 1996-1-1, reinforced members in shear
title: Shear resistance with no links
source: General knowledge of the code; no copy was at hand
status: unverified

rules:
  Vd:
    title: Design shear resistance
    symbol: V_d
    unit: kN
    formula: min(V_masonry, V_limit)

examples:
  - name: shear in a stem with light steel
    calculation: retaining-wall
    origin: model-computed by the reference calculation
    given:
      {h: 1.8, t: 215, d: 140, As: 565, fk: 6, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 10, drained: yes,
       gamma_m: 2.3}
    expect: {Vd: 25.603}
