clause: BS 5628-1:2005 Table 3
title: Flexural strength of masonry
source: A textbook copy of the table, and the UK annex to Eurocode 6, both known at second hand
status: sourced

inputs:
  fkx_par:
    title: Flexural strength, failing parallel to the bed joints
    symbol: f_kx,par
    unit: N/mm2
    min: 0 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type and mortar, with absorption for clay or unit_strength for blocks.
    if_not_given:
      applies_when: unit_type is given
      cases:
        - when: unit_type is concrete_block or unit_type is aerated_block
          then: block_flexure_parallel(mortar, tabulated_strength(unit_strength), t)
        - when: unit_type is clay
          then: brick_flexure(parallel, clay_class(absorption), mortar)
        - otherwise: brick_flexure(parallel, other_bricks, mortar)
  fkx_perp:
    title: Flexural strength, failing perpendicular to the bed joints
    symbol: f_kx,perp
    unit: N/mm2
    min: 0.01 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type and mortar, with absorption for clay or unit_strength for blocks.
    if_not_given:
      applies_when: unit_type is given
      cases:
        - when: unit_type is concrete_block or unit_type is aerated_block
          then: block_flexure_perpendicular(mortar, tabulated_strength(unit_strength), t)
        - when: unit_type is clay
          then: brick_flexure(perpendicular, clay_class(absorption), mortar)
        - otherwise: brick_flexure(perpendicular, other_bricks, mortar)
  fkx_par2:
    title: Flexural strength of the other leaf, failing parallel to the bed joints
    symbol: f_kx,par,2
    unit: N/mm2
    min: 0 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type2 and mortar2, with absorption2 for clay or unit_strength2 for blocks.
    if_not_given:
      applies_when: unit_type2 is given
      cases:
        - when: unit_type2 is concrete_block or unit_type2 is aerated_block
          then: block_flexure_parallel(mortar2, tabulated_strength(unit_strength2), t2)
        - when: unit_type2 is clay
          then: brick_flexure(parallel, clay_class(absorption2), mortar2)
        - otherwise: brick_flexure(parallel, other_bricks, mortar2)
  fkx_perp2:
    title: Flexural strength of the other leaf, failing perpendicular to the bed joints
    symbol: f_kx,perp,2
    unit: N/mm2
    min: 0.01 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type2 and mortar2, with absorption2 for clay or unit_strength2 for blocks.
    if_not_given:
      applies_when: unit_type2 is given
      cases:
        - when: unit_type2 is concrete_block or unit_type2 is aerated_block
          then: block_flexure_perpendicular(mortar2, tabulated_strength(unit_strength2), t2)
        - when: unit_type2 is clay
          then: brick_flexure(perpendicular, clay_class(absorption2), mortar2)
        - otherwise: brick_flexure(perpendicular, other_bricks, mortar2)
  absorption: {title: Water absorption of the clay bricks, symbol: w_a, unit: "%", min: 0.5 %, max: 50 %}
  absorption2: {title: Water absorption in the other leaf, symbol: "w_a,2", unit: "%", min: 0.5 %, max: 50 %}
  unit_type2:
    title: Type of unit in the other leaf
    one_of: [clay, calcium_silicate, concrete_brick, concrete_block, aerated_block]
    labels: {clay: clay brick, calcium_silicate: calcium silicate brick}
  unit_strength2: {title: Strength of the units in the other leaf, symbol: "f_unit,2", unit: N/mm2, min: 1 N/mm2, max: 300 N/mm2, also_written: {N: N/mm2}}
  mortar2:
    title: Mortar designation in the other leaf
    one_of: [i, ii, iii, iv]
    also_written: {M12: i, M6: ii, M4: iii, M2: iv, (i): i, (ii): ii, (iii): iii, (iv): iv}

rules:
  clay_class:
    title: Class of the clay bricks
    takes: {absorption: "%"}
    one_of: [clay_under_7, clay_7_to_12, clay_over_12]
    labels: {clay_under_7: clay under 7%, clay_7_to_12: clay of 7 to 12%, clay_over_12: clay over 12%}
    cases:
      - {when: absorption < 7 %, then: clay_under_7}
      - {when: absorption <= 12 %, then: clay_7_to_12}
      - otherwise: clay_over_12
  tabulated_strength:
    title: Strength at which the table is read
    takes: {unit_strength: N/mm2}
    symbol: f_table
    unit: N/mm2
    cases:
      - {when: unit_strength <= 7.3 N/mm2, then: unit_strength, inline: yes}
      - {when: unit_strength < 10.4 N/mm2, then: 7.3 N/mm2}
      - {when: unit_strength < 17.5 N/mm2, then: 10.4 N/mm2}
      - otherwise: 17.5 N/mm2

tables:
  brick_flexure:
    title: Flexural strength of brickwork
    symbol: Table 3
    unit: N/mm2
    layer_title: failure
    row_title: bricks
    column_title: mortar
    columns: [i, ii, iii, iv]
    layers:
      parallel:
        clay_under_7: [0.7, 0.5, 0.5, 0.4]
        clay_7_to_12: [0.5, 0.4, 0.4, 0.35]
        clay_over_12: [0.4, 0.3, 0.3, 0.25]
        other_bricks: [0.3, 0.3, 0.3, 0.2]
      perpendicular:
        clay_under_7: [2.0, 1.5, 1.5, 1.2]
        clay_7_to_12: [1.5, 1.1, 1.1, 1.0]
        clay_over_12: [1.1, 0.9, 0.9, 0.8]
        other_bricks: [0.9, 0.9, 0.9, 0.6]
  block_flexure_parallel:
    title: Flexural strength of blockwork, parallel
    symbol: Table 3
    unit: N/mm2
    layer_title: mortar
    row_title: block strength
    row_unit: N/mm2
    column_title: thickness
    column_unit: mm
    columns: [≤ 100, ≥ 250]
    between: interpolate
    layers:
      i: {2.9: [0.25, 0.15], 3.6: [0.25, 0.15], 7.3: [0.25, 0.15], 10.4: [0.25, 0.25], 17.5: [0.25, 0.25]}
      ii: {2.9: [0.25, 0.15], 3.6: [0.25, 0.15], 7.3: [0.25, 0.15], 10.4: [0.25, 0.25], 17.5: [0.25, 0.25]}
      iii: {2.9: [0.25, 0.15], 3.6: [0.25, 0.15], 7.3: [0.25, 0.15], 10.4: [0.25, 0.25], 17.5: [0.25, 0.25]}
      iv: {2.9: [0.2, 0.1], 3.6: [0.2, 0.1], 7.3: [0.2, 0.1], 10.4: [0.2, 0.2], 17.5: [0.2, 0.2]}
  # One source has higher values for 250 mm blocks. These are the lower.
  block_flexure_perpendicular:
    title: Flexural strength of blockwork, perpendicular
    symbol: Table 3
    unit: N/mm2
    layer_title: mortar
    row_title: block strength
    row_unit: N/mm2
    column_title: thickness
    column_unit: mm
    columns: [≤ 100, ≥ 250]
    between: interpolate
    layers:
      i: {2.9: [0.4, 0.25], 3.6: [0.45, 0.25], 7.3: [0.6, 0.35], 10.4: [0.75, 0.75], 17.5: [0.9, 0.9]}
      ii: {2.9: [0.4, 0.25], 3.6: [0.45, 0.25], 7.3: [0.6, 0.35], 10.4: [0.75, 0.75], 17.5: [0.9, 0.9]}
      iii: {2.9: [0.4, 0.25], 3.6: [0.45, 0.25], 7.3: [0.6, 0.35], 10.4: [0.75, 0.75], 17.5: [0.9, 0.9]}
      iv: {2.9: [0.4, 0.2], 3.6: [0.4, 0.2], 7.3: [0.5, 0.3], 10.4: [0.6, 0.6], 17.5: [0.7, 0.7]}

refusals:
  blocks_below_the_table:
    when: >
      fkx_par is not given and fkx_perp is not given and unit_type is given and unit_strength is given and
      (unit_type is concrete_block or unit_type is aerated_block) and unit_strength < 2.9 N/mm2
    about: unit_strength
    text: unit_strength is {unit_strength}, below the table of flexural strengths. Give fkx_par and fkx_perp.
  blocks_below_the_table2:
    when: >
      fkx_par2 is not given and fkx_perp2 is not given and unit_type2 is given and unit_strength2 is given and
      (unit_type2 is concrete_block or unit_type2 is aerated_block) and unit_strength2 < 2.9 N/mm2
    about: unit_strength2
    text: unit_strength2 is {unit_strength2}, below the table of flexural strengths. Give fkx_par2 and fkx_perp2.

examples:
  - name: clay bricks and blocks in two leaves
    origin: model-computed, 0.25 − 0.1 × 90 / 150 and 0.6 − 0.25 × 90 / 150
    given: {t: 102.5, t2: 190, unit_type: clay, absorption: 7, mortar: i, unit_type2: concrete_block, unit_strength2: 9, mortar2: M6}
    expect: {fkx_par: 0.500, fkx_perp: 1.500, fkx_par2: 0.190, fkx_perp2: 0.450}
  - name: light blocks and dense clay bricks
    origin: model-computed, 0.45 + 0.15 × 1.6 / 3.7
    given: {t: 100, t2: 102.5, unit_type: aerated_block, unit_strength: 5.2, mortar: iii, unit_type2: clay, absorption2: 5, mortar2: iv}
    expect: {fkx_par: 0.250, fkx_perp: 0.5149, fkx_par2: 0.400, fkx_perp2: 1.200}
  - name: bricks that are not clay
    given: {unit_type: calcium_silicate, mortar: iv, unit_type2: concrete_brick, mortar2: i}
    expect: {fkx_par: 0.200, fkx_perp: 0.600, fkx_par2: 0.300, fkx_perp2: 0.900}
  - name: strong blocks
    given: {t: 300, t2: 100, unit_type: concrete_block, unit_strength: 15, mortar: ii, unit_type2: concrete_block, unit_strength2: 30, mortar2: ii}
    expect: {fkx_perp: 0.750, fkx_perp2: 0.900}
  - {name: weak blocks, given: {unit_type: aerated_block, unit_strength: 2}, refused: below the table}
  - {name: weak blocks in the other leaf, given: {unit_type2: aerated_block, unit_strength2: 2}, refused: below the table}
