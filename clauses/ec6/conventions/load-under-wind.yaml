title: The load at mid-height of an external wall
source: Conventions of this pack
status: sourced

rules:
  load_under_wind: {title: Load on which the wind's moment acts, unit: kN, inline: yes, formula: N_mid}

examples:
  - {name: the wind acts at mid-height, given: {combination: Wind leads, N_mid: 50}, expect: {load_under_wind: 50.00}}
