title: The loaded leaf of an external wall
source: Conventions of this pack
status: sourced

rules:
  load_under_wind: {title: Load on which the wind's moment acts, unit: kN, inline: yes, formula: N}
  ex: {title: Eccentricity across t, symbol: e_x, unit: mm, applies_when: N > 0, formula: e_t}

examples:
  - {name: the eccentricity of a loaded leaf, given: {combination: All loaded, t: 100, hef: 2, N: 100, M: -1}, expect: {ex: 10.00}}
