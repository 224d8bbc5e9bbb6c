clause: BS 5628-2:2005 8.3.3.1.1 a)
title: Resistance of the masonry alone
source: mortarless masonry Design Manual Part 1 (2009), section 9; Hendry, Sinha and Davies, Design of Masonry Structures, 10.5
status: sourced

rules:
  ex:
    title: Resultant eccentricity
    symbol: e_x
    unit: mm
    applies_when: N > 0
    cases:
      - when: reinforced
        title: reinforced
        then: M_design / N
      - otherwise: e_t
        inline: yes
  Nd:
    title: Vertical load resistance of the masonry alone
    symbol: N_d
    unit: kN
    decimals: 1
    applies_when: reinforced and N > 0 and ex <= 0.5 * depth
    cases:
      - when: ex < 0.5 * depth
        title: a load within the section
        says: ""
        then: fk * width * (depth - 2 * ex) / gamma_mm
      - otherwise: 0 kN
        title: a load on the face
        says: The load lies on the face of the section
  reinforcement:
    title: Reinforcement
    one_of: [minimum, designed, bending, none]
    labels: {bending: designed for bending, none: unreinforced}
    cases:
      - when: not reinforced
        then: none
        inline: yes
      - when: Nd applies and N <= Nd
        then: minimum
        says: "{why}, so only the minimum steel is needed"
      - when: member is wall and Nd does not apply
        then: bending
        says: The masonry alone cannot resist this moment, so the wall is designed for bending
      - when: Nd does not apply
        then: designed
        says: The masonry alone cannot resist this moment, so the steel must be designed
      - otherwise: designed
        says: "{why}, so the steel must be designed"
  steel_needed:
    title: The steel must carry load
    clause: BS 5628-2:2005 8.3.3
    inline: yes
    formula: reinforcement is designed or reinforcement is bending

notes:
  minimum_steel:
    when: reinforcement is minimum and not any_case(steel_needed)
    text: >
      Only the minimum reinforcement is needed, and its amount is not worked out here. Design to
      Part 1 may suit better.
  axial_load:
    title: Clause 8.3 applied to an axial load
    clause: BS 5628-2:2005 8.3
    status: interpretation
    when: reinforced and N > 0 and ex <= 0.05 * depth
    text: >
      The eccentricity is within 0.05 of the thickness, so the load counts as axial. Clause 8.3 is
      applied all the same.
  wall_as_column:
    title: Nd used for a wall
    status: interpretation
    when: member is wall and Nd applies
    text: Nd is written for columns. For a wall it is the section analysis with no steel counted.

examples:
  - name: short column
    origin: published, Hendry, Sinha and Davies 10.5.5 case 1
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 9.8, classification: short, ex: 62.5, Nd: 871, reinforcement: minimum,
       verdict: pass}
  - name: slender wall, minimum steel
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 3.8, fk: 10, fy: 500, N: 200, M: 5}
    expect:
      {slenderness: 20.0, classification: slender, Ma: 7.6, M_design: 12.6, ex: 63.0, Nd: 278.26,
       reinforcement: minimum, verdict: pass}
  - name: load exactly on the face
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 100, e: 230}
    expect: {Nd: 0.000, reinforcement: designed}
