clause: BS 5628-1:2005 24.4
title: Effective thickness
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

# Part 2, 8.3.2.4, gives reinforced members the same thickness.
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
  K:
    title: Stiffness coefficient for piers
    cases:
      - when: 6 <= pier_spacing / pier_width <= 20 and 1 <= pier_thickness / t <= 3
        title: within Table 5
        says: ""
        then: pier_table(pier_spacing / pier_width, pier_thickness / t)
      - otherwise: pier_table(pier_spacing / pier_width, pier_thickness / t)
        title: beyond Table 5, which is held at its edge
        says: The piers lie outside Table 5
        status: interpretation
  leaf:
    title: Thickness of the loaded leaf, with any piers
    unit: mm
    inline: yes
    cases:
      - when: has_piers
        then: K * t
      - otherwise: t
  cavity_thickness:
    title: Effective thickness of a cavity wall
    source: Public transcriptions of BS 5628-1 that agree with one another
    unit: mm
    formula: max(2 / 3 * (leaf + t2), leaf, t2)
  tef:
    title: Effective thickness
    symbol: t_ef
    unit: mm
    cases:
      - when: member is column
        title: a column
        then: t
        inline: yes
      - when: t2 is given
        title: a cavity wall
        says: A cavity wall
        then: cavity_thickness
      - otherwise: leaf
        title: a single leaf

tables:
  pier_table:
    title: Stiffness coefficient for piers
    symbol: Table 5
    clause: BS 5628-1:2005 Table 5
    source: Public transcriptions of BS 5628-1 that agree with one another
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
    when: >
      member is wall and pier_width is given and pier_spacing is given and pier_width > pier_spacing
    about: pier_width
    text: pier_width is {pier_width}, more than the pier_spacing of {pier_spacing}. Check both.

figures:
  piers:
    title: Plan of the piers
    when: member is wall and has_piers
    shapes:
      - rectangle: {x: -0.2 * pier_spacing, y: 0 mm, width: 1.4 * pier_spacing, height: t}
      - rectangle: {x: -pier_width / 2, y: 0 mm, width: pier_width, height: pier_thickness, label: "Piers, {pier_width} by {pier_thickness}"}
      - rectangle: {x: pier_spacing - pier_width / 2, y: 0 mm, width: pier_width, height: pier_thickness}
      - dimension: {x: 0 mm, y: pier_thickness, to_x: pier_spacing, to_y: pier_thickness}

examples:
  - name: piers, read between rows and columns
    origin: model-computed, the mean of 1.4, 2.0, 1.2 and 1.4
    given: {member: wall, t: 100, pier_spacing: 3.2, pier_width: 400, pier_thickness: 250}
    expect: {K: 1.500, tef: 150.0}
  - name: piers closer and deeper than the table
    given: {member: wall, t: 100, pier_spacing: 2, pier_width: 400, pier_thickness: 400}
    expect: {K: 2.000}
  - name: cavity wall
    origin: model-computed, 2/3 × 205
    given: {member: wall, t: 102.5, t2: 102.5}
    expect: {tef: 136.67}
  - name: piers wider than their spacing
    given: {member: wall, pier_spacing: 0.3, pier_width: 400}
    refused: more than the pier_spacing
  - name: a wall shorter than the gap between its piers
    given: {member: wall, length: 2, pier_spacing: 3, pier_width: 400}
    expect: {wall_shorter_than_a_bay_of_piers: yes}
  - name: a wall that fills the gap between its piers
    given: {member: wall, length: 2.6, pier_spacing: 3, pier_width: 400}
    expect: {wall_shorter_than_a_bay_of_piers: no}
