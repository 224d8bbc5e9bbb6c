clause: BS 5628-1, shear
title: Resistance to shear
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too.
rules:
  Vd: {title: Design resistance to shear, symbol: V_d, unit: kN, formula: fv * t * lc / gamma_mv}

checks:
  shear_check:
    title: The compressed length carries the shear
    label: Shear
    require: V <= Vd
    advice: Lengthen or thicken the wall, or use a stronger mortar.

examples:
  - name: a shear wall that slides
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, fk: 12, gamma_m: 3, mortar: iii, Gk: 30, Qk: 6,
       e_across: 0, Vk: 40, Mk: 0}
    expect: {V: 56.000, Vd: 54.687, verdict: fail, governing: shear_check}
