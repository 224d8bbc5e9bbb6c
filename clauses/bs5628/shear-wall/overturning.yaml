clause: Overturning of a shear wall
title: Overturning
source: Statics, with 0.9 of the dead load in either code
status: interpretation

# The ec6 pack uses this file too.
rules:
  M_restoring:
    title: Restoring moment of the dead load
    symbol: M_stb
    unit: kNm
    formula: 0.9 * Gk_base * length^2 / (2 * b)

checks:
  overturning_check:
    title: The dead load holds the wall down
    label: Overturning
    require: M_base < M_restoring
    stops: [e_in_plane, fv]
    advice: Lengthen the wall, or share the wind among more walls. Nothing more is derived.

examples:
  - name: the restoring moment
    origin: model-computed, 0.9 × 40 × 3² / 2
    given: {length: 3, Gk_base: 40}
    expect: {M_restoring: 162.0}
  - name: a shear wall that overturns
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, fk: 12, gamma_m: 3, mortar: iii, Gk: 30, Qk: 6,
       e_across: 0, Vk: 28, Mk: 120}
    expect: {Mk_base: 192.80, verdict: fail, governing: overturning_check, lc: not applicable}
