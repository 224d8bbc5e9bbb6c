clause: EN 1996-1-1 6.3.1
title: Vertical stress in a panel
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

# An external wall shares the panel's clauses, and has its own definitions in place of these.
inputs:
  Gk: {title: Dead load on the top of the first leaf, symbol: G_k, unit: kN, min: 0 kN, max: 100000 kN, default: 0 kN}
  density: {title: Unit weight of the first leaf, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3, default: 0 kN/m3}

rules:
  dead_load_on_the_panel: {title: Dead load on the top of the panel, unit: kN, inline: yes, formula: Gk}
  wind_pressure_is_checked: {title: The wind pressure is checked, one_of: [yes, no], inline: yes, formula: yes}
  Phi_of_the_panel: {title: Reduction factor of the panel, inline: yes, formula: Phi_mid}
  fd_of_the_panel: {title: Design compressive strength of the panel, unit: N/mm2, inline: yes, formula: fd}

examples:
  - {name: the dead load on a panel alone, given: {Gk: 12}, expect: {dead_load_on_the_panel: 12.00}}
