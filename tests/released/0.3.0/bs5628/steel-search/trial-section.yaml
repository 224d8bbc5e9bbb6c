clause: BS 5628-2:2005 8.3.3
title: Resistance with any steel
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

rules:
  section_resistance:
    title: Moment of resistance under a load
    takes: {N: kN, As1: mm2, As2: mm2}
    unit: kNm
    inline: yes
    cases:
      - when: can_balance(N, As1, As2)
        then: equation_moment(N, balancing_depth(N, As1, As2), As1, As2)
      - otherwise: analysis_resistance(N, As1, As2)
  resistance:
    title: Moment of resistance with some steel
    takes: {As1: mm2, As2: mm2}
    unit: kNm
    inline: yes
    cases:
      - when: reinforcement is bending
        then: bending_resistance(As2)
      - otherwise: section_resistance(N, As1, As2)

examples:
  - name: wall needing its steel
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 300, M: 19, As: 565}
    expect:
      {slenderness: 11.579, classification: short, Ma: 0.0, M_design: 19.0, ex: 63.333, Nd: 275.36,
       reinforcement: designed, Md: 19.287, verdict: pass}
