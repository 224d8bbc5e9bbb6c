clause: BS 5628-2:2005, shear
title: A reinforced section in shear
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too. It holds for bars in concrete infill, and takes no gain for a short shear span.
rules:
  fv:
    title: Characteristic shear strength
    symbol: f_v
    unit: N/mm2
    formula: min(0.35 + 17.5 * steel_for_shear / (b * effective_depth), 0.7) * 1 N/mm2
  V_masonry:
    title: Shear resistance of the masonry
    unit: kN
    inline: yes
    formula: fv * b * effective_depth / gamma_mv

checks:
  shear_check:
    title: The section carries the design shear
    label: Shear
    require: V <= Vd
    advice: Enlarge the section, or in a beam add links.

examples:
  - name: shear with no links
    origin: published in Carini's course notes on NBR 16868-1, whose formula is the same, and known at second hand
    given:
      {clear_span: 3, bearing_length: 200, b: 140, depth: 600, d: 520, As: 236, fk: 6, fy: 500, density: 21, Gk: 2,
       Qk: 1}
    expect: {Vd: 14.8, shear_check: pass}
  - name: shear strength at its limit
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 2000, fk: 6, fy: 500, density: 21, Gk: 20,
       Qk: 2}
    expect: {fv: 0.70000, Vd: 26.337, shear_check: fail}
