clause: Toe of a shear wall
title: The toe's load over the whole height
source: The greatest load under a linear distribution, taken as acting on the whole wall
status: interpretation

# The clauses on vertical load read these.
rules:
  N_mid: {title: Design load at mid-height, unit: kN, inline: yes, formula: N}
  M_mid: {title: Design moment at mid-height, unit: kNm, inline: yes, formula: M}
  N_bottom: {title: Design load at the bottom, unit: kN, inline: yes, formula: N}
  M_bottom: {title: Design moment at the bottom, unit: kNm, inline: yes, formula: M}

examples:
  - name: block shear wall
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, unit_type: concrete_block, unit_group: 1,
       unit_strength: 7.3, unit_height: 215, unit_width: 140, mortar: iii, perpends: filled, Gk: 30, Qk: 6,
       e_across: 10, Vk: 18, Mk: 20}
    expect: {Gk_base: 36.916, verdict: pass}
  - name: the toe of a shear wall governs
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, unit_type: concrete_block, unit_group: 1,
       unit_strength: 7.3, unit_height: 215, unit_width: 140, mortar: iii, perpends: filled, Gk: 45, Qk: 5,
       e_across: 10, Vk: 20, Mk: 60, fk: 4, gamma_m: 2.7, gamma_mv: 2.5}
    expect: {N: 138.34, utilisation: 1.0156, verdict: fail}
