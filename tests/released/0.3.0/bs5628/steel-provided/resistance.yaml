clause: BS 5628-2:2005 8.3.3
title: Resistance of the reinforced section
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

rules:
  has_steel:
    title: Steel is needed, and is given or chosen
    inline: yes
    formula: steel_needed and (steel_given or bars applies)
  steel_1:
    title: Steel at the more compressed face, given or chosen
    unit: mm2
    inline: yes
    cases:
      - when: member is column and steel_given
        then: As1
      - otherwise: steel_2
  steel_2:
    title: Steel at the other face, or in the wall, given or chosen
    unit: mm2
    inline: yes
    cases:
      - when: not steel_given
        then: As_provided
      - when: member is wall
        then: As
      - otherwise: As2
  N_squash:
    title: Squash load
    source: General knowledge of the code; no copy was at hand
    status: unverified
    symbol: N_squash
    unit: kN
    formula: squash_load(steel_1, steel_2)
  equations_hold:
    title: The equations hold for the steel provided
    clause: BS 5628-2:2005 8.3.3.1.1
    inline: yes
    formula: can_balance(N, steel_1, steel_2) and balancing_depth(N, steel_1, steel_2) >= 2 * d1
  dc:
    title: Depth of masonry in compression
    symbol: d_c
    unit: mm
    applies_when: has_steel
    inline: yes
    cases:
      - when: equations_hold
        then: balancing_depth(N, steel_1, steel_2)
      - otherwise: stressed_depth(neutral_axis(N, steel_1, steel_2))
  Md:
    title: Design moment of resistance
    symbol: M_d
    unit: kNm
    applies_when: has_steel
    formula: resistance(steel_1, steel_2)
  axial_resistance:
    title: Greatest vertical load
    unit: kN
    inline: yes
    cases:
      - when: reinforcement is minimum
        then: Nd
      - otherwise: N_squash

checks:
  axial_check:
    title: The section carries the vertical load
    label: Vertical load
    applies_when: reinforcement is minimum or has_steel
    require: N <= axial_resistance
    stops: [dc, Md]
    advice: The load is above the squash load. Enlarge the section or add steel.
  moment_check:
    title: The section carries the design moment
    label: Bending
    applies_when: has_steel
    require: M_design <= Md
    advice: Add steel or enlarge the section.

notes:
  outside_the_equations:
    title: Section analysis where the equations do not hold
    clause: BS 5628-2:2005 8.3.3.1.1
    status: interpretation
    when: member is column and Md applies and method is simplified and not equations_hold
    text: >
      The equations need a compression zone at least 2 d1 deep, and bars off the centre line, so
      section analysis is used instead.

refusals:
  more_steel_than_section:
    when: reinforced and steel_given and steel_1 + steel_2 > b * t
    about: [As, As1, As2]
    text: The steel takes up more than half of the section. Check its area and unit.

examples:
  - name: above the squash load
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 2000, M: 10, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 402}
    expect:
      {slenderness: 9.7826, classification: short, Ma: 0.0, M_design: 10.0, ex: 5.0, Nd: 1170.0,
       reinforcement: designed, verdict: fail, governing: axial_check}
  - name: impossible steel
    given: {member: column, b: 200, t: 200, As1: 40200}
    refused: more than half of the section
