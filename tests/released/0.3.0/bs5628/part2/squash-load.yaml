clause: BS 5628-2:2005 8.3.3
title: Loads that crush the section
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

rules:
  masonry_load:
    title: Load that crushes the masonry
    unit: kN
    inline: yes
    formula: fd * width * depth
  squash_load:
    title: Load that crushes masonry and steel
    takes: {As1: mm2, As2: mm2}
    unit: kN
    inline: yes
    cases:
      - when: member is wall
        then: masonry_load + compression_force(As2)
      - otherwise: masonry_load + compression_force(As1 + As2)
  steel_load:
    title: Load that the masonry cannot take
    clause: BS 5628-2:2005, unsymmetrical steel
    source: Equilibrium of the section
    status: interpretation
    symbol: N_s
    unit: kN
    formula: N - masonry_load

examples:
  - name: the curves meet the N axis at the crushing loads
    origin: model-computed, 5.652 N/mm² × 460² mm², and 2 × 402 mm² × 332 N/mm² more
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 402}
    expect: {masonry_load: 1196.0, N_squash: 1462.9}
