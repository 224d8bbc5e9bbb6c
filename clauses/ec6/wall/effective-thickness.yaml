clause: EN 1996-1-1 5.5.1
title: Effective thickness
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  t2:
    title: Thickness of the other leaf of a cavity wall
    symbol: t_2
    unit: mm
    min: 40 mm
    max: 10000 mm
  pier_spacing:
    title: Spacing of piers, centre to centre
    symbol: s_p
    unit: m
    min: 0.1 m
    max: 60 m
  pier_width:
    title: Width of a pier
    symbol: w_p
    unit: mm
    min: 40 mm
    max: 10000 mm
  pier_thickness:
    title: Thickness of a pier, wall included
    symbol: t_p
    unit: mm
    min: 40 mm
    max: 10000 mm

rules:
  has_piers:
    title: The wall has piers
    inline: yes
    formula: pier_spacing is given or pier_width is given or pier_thickness is given
  leaf:
    title: Thickness of the loaded leaf, with any piers
    unit: mm
    inline: yes
    cases:
      - when: has_piers
        then: pier_table(pier_spacing / pier_width, pier_thickness / t) * t
      - otherwise: t
  tef:
    title: Effective thickness
    symbol: t_ef
    unit: mm
    cases:
      - {when: member is column, title: a column, then: t, inline: yes}
      - when: t2 is given
        says: A cavity wall, with leaves taken as equally stiff
        then: (leaf^3 + min(t2, t)^3)^(1 / 3)
      - otherwise: leaf

tables:
  pier_table:
    title: Stiffness coefficient for piers
    symbol: ρ_t
    source: Table 5.1 of EN 1996-1-1, read in its Ukrainian and English edition
    row_title: pier spacing / width
    column_title: pier thickness / t
    columns: [1, 2, 3]
    rows:
      6: [1.0, 1.4, 2.0]
      10: [1.0, 1.2, 1.4]
      20: [1.0, 1.0, 1.0]
    between: interpolate
    below: hold
    above: hold

notes:
  wall_shorter_than_a_bay_of_piers:
    status: interpretation
    when: >
      member is wall and length is given and pier_spacing is given and pier_width is given and
      length < pier_spacing - pier_width
    try: {pier_spacing: null, pier_width: null, pier_thickness: null}
    warning: yes
    text: The wall is {length} long, less than the gap between its piers, so they may not stiffen it.

refusals:
  piers_overlap:
    when: pier_width is given and pier_spacing is given and pier_width > pier_spacing
    about: pier_width
    text: pier_width is {pier_width}, more than the pier_spacing of {pier_spacing}. Check both.

examples:
  - {name: cavity wall, origin: "John Roberts, design example V3", given: {t: 140, t2: 102.5}, expect: {tef: 156}}
  - name: a thicker outer leaf
    origin: model-computed, 100 × ∛2
    given: {t: 100, t2: 215}
    expect: {tef: 126.0}
  - {name: piers, given: {t: 100, pier_spacing: 4, pier_width: 400, pier_thickness: 200}, expect: {tef: 120.0}}
  - {name: piers that overlap, given: {pier_spacing: 0.3, pier_width: 440}, refused: more than the pier_spacing}
  - name: a wall shorter than the gap between its piers
    given: {member: wall, length: 2, pier_spacing: 3, pier_width: 400}
    expect: {wall_shorter_than_a_bay_of_piers: yes}
  - name: a wall that fills the gap between its piers
    given: {member: wall, length: 2.6, pier_spacing: 3, pier_width: 400}
    expect: {wall_shorter_than_a_bay_of_piers: no}
