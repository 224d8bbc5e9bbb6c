clause: EN 1996-1-1 5.5.1
title: Slenderness
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  slenderness: {title: Slenderness ratio, symbol: λ_h, decimals: 2, formula: hef / tef}
  e_init: {title: Initial eccentricity, symbol: e_init, unit: mm, formula: initial_eccentricity_for(hef)}
  initial_eccentricity_for: {title: Initial eccentricity, takes: {hef: m}, unit: mm, inline: yes, formula: hef / 450}

examples:
  - {name: a storey-high wall, given: {hef: 2.25, t: 150}, expect: {slenderness: 15.00, e_init: 5.000}}
