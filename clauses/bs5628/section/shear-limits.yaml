clause: BS 5628-2:2005, shear
title: Factor and limit in shear
source: General knowledge of the code; no copy was at hand
status: unverified

inputs:
  gamma_mv: {title: Partial factor for masonry in shear, symbol: γ_mv, min: 1, max: 10, default: 2.0}

rules:
  V_limit:
    title: Greatest shear that the section may carry
    unit: kN
    inline: yes
    formula: 2.0 N/mm2 * b * effective_depth / gamma_mv

examples:
  - name: more links than the masonry can use
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, Asv: 226, sv: 100, gamma_mv: 2.5}
    expect: {Vd: 60.200}
