clause: BS 5628-2:2005 8.2
title: A reinforced section in bending
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too. bending_moment is in part2/wall-bending.
rules:
  Md:
    title: Design moment of resistance
    symbol: M_d
    unit: kNm
    formula: bending_moment(As)

checks:
  moment_check:
    title: The section carries the design moment
    label: Bending
    require: M <= Md
    advice: Deepen the section. More steel helps only until the masonry sets the limit.

examples:
  - name: light steel, with the lever arm at its limit
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 40, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2}
    expect: {Md: 5.7826, moment_check: fail}
  - name: steel that sets the moment
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 200, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2}
    expect: {Md: 23.694, moment_check: pass}
