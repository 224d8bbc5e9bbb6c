clause: EN 1996-1-1, reinforced members in shear
title: Factor and limit in shear
source: General knowledge of the code; no copy was at hand
status: unverified

inputs:
  gamma_mv:
    title: Partial factor for masonry in shear
    symbol: γ_M,v
    min: 1
    max: 10
    default: gamma_m

rules:
  V_limit:
    title: Greatest shear that the section may carry
    unit: kN
    inline: yes
    formula: 0.25 * fd * b * effective_depth

examples:
  - name: a factor of its own in shear
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, gamma_m: 2.3, gamma_mv: 2}
    expect: {Vd: 16.686}
  - name: shear at the cap on fv
    calculation: retaining-wall
    origin: the tests of the GitHub project Structensor/stepocCapacities, known at second hand
    given:
      {h: 1.8, t: 256, d: 152, As: 3100, fk: 9, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 10, drained: yes,
       gamma_m: 2}
    expect: {Vd: 53.2}
  - name: a stem of weak masonry, whose shear fd limits
    calculation: retaining-wall
    origin: model-computed by the reference calculation
    given:
      {h: 1.8, t: 215, d: 140, As: 565, fk: 1.5, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 10, drained: yes,
       gamma_m: 2.3}
    expect: {Vd: 22.826}
