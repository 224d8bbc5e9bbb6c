clause: BS 5628-1, vertical load resistance
title: Unreinforced walls and columns
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

rules:
  NR:
    title: Design vertical load resistance, unreinforced
    symbol: N_R
    unit: kN
    decimals: 1
    applies_when: not reinforced
    formula: with_any_wind(beta) * b * t * fk_modified / gamma_m

checks:
  vertical_load_check:
    title: The unreinforced masonry carries the load
    label: Vertical load
    applies_when: not reinforced
    require: N <= NR
    advice: Enlarge the section, or use stronger masonry.

examples:
  - name: brick wall at the least fk that carries it
    origin: published textbook answer (fk of 6.1), known at second hand
    given:
      {member: wall, reinforced: no, t: 102.5, h: 2.8, length: 4, support: enhanced, N: 140, M: 0,
       fk: 6.12, gamma_m: 3.5, narrow_brick: yes}
    expect: {hef: 2.1, slenderness: 20.5, beta: 0.68, NR: 140, verdict: pass}
  - name: overloaded unreinforced column
    origin: model-computed by the reference calculation
    given: {member: column, reinforced: no, b: 327.5, t: 440, hef: 4, N: 400, M: 20, fk: 9.5}
    expect: {beta: 0.83767, NR: 300.16, reinforcement: none, verdict: fail}
