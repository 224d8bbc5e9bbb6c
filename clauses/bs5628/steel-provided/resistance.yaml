clause: BS 5628-2:2005 8.3.3
title: Resistance of the reinforced section
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

inputs:
  bars_a_face:
    title: Number of equal bars on face 1
    symbol: n_bars
    source: This pack's own method
    status: interpretation
    min: 2
    max: 100
    whole: yes
    gives_way: yes
    help: It matters where a column's steel is given, and it bends across b. Without it, there are taken to be two.

rules:
  only_corner_bars_act:
    title: The bending is across b, where only the end bars of each face act
    inline: yes
    gives_way: yes
    formula: member is column and steel_given and bars_a_face is given and bending_axis is across_b
  has_steel:
    title: Steel is needed, and is given or chosen
    inline: yes
    formula: steel_needed and (steel_given or bars applies)
  steel_1:
    title: Steel at the more compressed face, given or chosen
    unit: mm2
    inline: yes
    cases:
      - when: only_corner_bars_act
        then: As1 * 2 / bars_a_face
        status: interpretation
        inline: no
        says: Across b, only the end bars of each face act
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
      - when: only_corner_bars_act
        then: As2 * 2 / bars_a_face
        status: interpretation
        inline: no
        says: Across b, only the end bars of each face act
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
  corner_bars_assumed:
    title: Given steel taken as four corner bars
    source: This pack's own method
    status: interpretation
    when: >
      reinforced and member is column and steel_given and bars_a_face is not given and steel_needed and
      bending_axis is across_b
    try: {bars_a_face: 3}
    warning: yes
    text: The column bends across b, and its steel is assumed to be four corner bars. More bars a face give less.
    hint: Give bars_a_face.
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

doubts:
  reinforced_with_no_steel:
    title: A reinforced member with no steel
    source: This pack's own method
    status: interpretation
    when: reinforced and steel_given and steel_1 + steel_2 = 0 mm2
    try: {reinforced: no}
    text: The member is given as reinforced, but has no steel, so it may be unreinforced masonry.
    remedy: Give its steel, or set reinforced to no.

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
  - name: six bars, of which four act across b
    origin: Model-computed, as 942 × 2 / 3
    given: {member: column, b: 440, t: 665, hef: 9, N: 700, M: 20, fk: 6.4, fy: 460, d1: 110, As1: 942, bars_a_face: 3}
    expect: {steel_1: 628, steel_2: 628, verdict: fail}
  - name: six bars, taken as four at the corners
    given: {member: column, b: 440, t: 665, hef: 9, N: 500, M: 10, fk: 6.4, fy: 460, d1: 110, As1: 942}
    expect: {corner_bars_assumed: yes, verdict: pass}
  - name: a reinforced wall with no steel
    given: {member: wall, reinforced: yes, As: 0, t: 190, h: 2.4, support: simple, N: 400, M: 0, fk: 6.4, fy: 460}
    refused: unreinforced
