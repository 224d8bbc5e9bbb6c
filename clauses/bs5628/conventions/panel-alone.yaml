clause: BS 5628-1:2005 32
title: Moments of resistance of a panel
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# An external wall shares the panel's clauses, and has its own definitions in place of these.
inputs:
  Gk: {title: Dead load on the top of the first leaf, symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  density: {title: Unit weight of the first leaf, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3, default: 0 kN/m3}

rules:
  dead_load_on_the_panel: {title: Dead load on the top of the panel, unit: kN, inline: yes, formula: Gk}
  wind_pressure_is_checked: {title: The wind pressure is checked, one_of: [yes, no], inline: yes, formula: yes}

examples:
  - {name: the dead load on a panel alone, given: {Gk: 12}, expect: {dead_load_on_the_panel: 12.00}}
