clause: BS 5628-2:2005 8.3.3.1.2
title: Design moment and biaxial bending
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

inputs:
  biaxial:
    title: Combine moments about both axes
    one_of: [yes, no]
    default: yes

rules:
  moment_t:
    title: Total moment across t
    unit: kNm
    inline: yes
    formula: size(M) + Ma
  moment_b:
    title: Total moment across b
    unit: kNm
    inline: yes
    formula: size(My) + Ma_y
  has_two_moments:
    title: There are moments about both axes
    inline: yes
    formula: member is column and moment_b > 0 and moment_t > 0
  bends_both_ways:
    title: The two moments are combined
    inline: yes
    formula: has_two_moments and biaxial
  bending_axis:
    title: Direction of design bending
    one_of: [across_t, across_b]
    labels: {across_t: across t, across_b: across b}
    cases:
      - when: member is wall or moment_b = 0
        title: one moment across t
        then: across_t
        inline: yes
      - when: moment_t / t >= moment_b / b
        then: across_t
      - otherwise: across_b

  # Where the design bending is across b, b and t change places from here on.
  depth:
    title: Side in the plane of design bending
    unit: mm
    inline: yes
    cases:
      - when: bending_axis is across_t
        then: t
      - otherwise: b
  width:
    title: The other side
    unit: mm
    inline: yes
    cases:
      - when: bending_axis is across_t
        then: b
      - otherwise: t
  main_moment:
    title: Moment in the plane of design bending
    unit: kNm
    inline: yes
    cases:
      - when: bending_axis is across_t
        then: moment_t
      - otherwise: moment_b
  other_moment:
    title: The other moment
    unit: kNm
    inline: yes
    cases:
      - when: bending_axis is across_t
        then: moment_b
      - otherwise: moment_t
  Ndz:
    title: Axial resistance, ignoring all bending
    source: General knowledge of the code; no copy was at hand
    status: unverified
    symbol: N_dz
    unit: kN
    formula: fk * b * t
  alpha:
    title: Biaxial bending coefficient
    symbol: α
    applies_when: reinforced and bends_both_ways
    formula: alpha_table(N / Ndz)
  M_design:
    title: Design moment
    symbol: M_design
    unit: kNm
    applies_when: reinforced
    cases:
      - when: bends_both_ways
        title: biaxial
        says: The two moments are taken as one increased moment
        then: main_moment + alpha * (depth / width) * other_moment
        status: unverified
      - otherwise: main_moment
        title: one moment
        says: ""

tables:
  alpha_table:
    title: Values of α, as revised
    symbol: α
    source: Hendry, Sinha and Davies, Design of Masonry Structures, 10.5, Table 10.2
    row_title: N / Ndz
    rows: {0: 1.00, 0.1: 0.88, 0.2: 0.77, 0.3: 0.65, 0.4: 0.53, 0.5: 0.42, 0.6: 0.30}
    between: interpolate
    below: refuse
    above: hold

notes:
  critical_axis_is_usually_enough:
    clause: BS 5628-2:2005 8.3.3.1.1
    when: reinforced and bends_both_ways and classification is short
    text: For a short column it is usually enough to design for the critical axis alone.
    hint: To do so, set biaxial to no.
  slender_and_biaxial:
    title: Biaxial method used on a slender column
    status: interpretation
    when: reinforced and bends_both_ways and classification is slender
    text: The biaxial method is written for short columns. Here it takes the moments with Ma added.

refusals:
  slender_column_must_combine:
    when: reinforced and member is column and biaxial is given and not biaxial and classification is slender
    about: biaxial
    text: biaxial is no, but a slender column must allow for both axes. Leave out biaxial.
  unequal_corner_bars:
    when: >
      reinforced and bends_both_ways and
      ((As1 is given and As2 is given and As1 != As2) or (d1 is given and d2 is given and d1 != d2))
    about: [As2, d2]
    text: Biaxial bending needs four equal corner bars. Make As2 equal to As1, and d2 equal to d1.

figures:
  alpha_curve:
    title: Biaxial bending coefficient
    when: alpha applies
    x: {title: N / Ndz}
    y: {title: α}
    shapes:
      - table_curve: {at: alpha_table(N / Ndz), label: "α = {alpha}"}

examples:
  - name: biaxial, bending across t governs
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, My: 30, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 9.7826, classification: short, Ma: 0.0, alpha: 0.66101, M_design: 69.83,
       ex: 87.288, Nd: 742.1, reinforcement: designed, As_required: 146.32, verdict: pass}
  - name: biaxial, bending across b governs
    origin: model-computed by the reference calculation
    given:
      {member: column, b: 340, t: 560, hef: 3.5, N: 800, M: 40, My: 45, fk: 13, fy: 460,
       gamma_mm: 2.3, d1: 100}
    expect:
      {slenderness: 10.294, classification: short, Ma: 0.0, alpha: 0.62215, M_design: 60.109,
       ex: 75.137, Nd: 600.53, reinforcement: designed, As_required: 554.34, verdict: pass}
  - name: the critical axis alone
    given: {member: column, b: 340, t: 560, hef: 3.5, N: 800, M: 40, My: 45, biaxial: no}
    expect: {M_design: 45.00, alpha: not applicable}
  - name: the critical axis alone in a slender column
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, My: 30, biaxial: no}
    refused: must allow for both axes
  - name: unequal steel under two moments
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, My: 30, As1: 402, As2: 628}
    refused: four equal corner bars
