clause: EN 1996-1-1, flexural strength
title: Flexural strength of masonry
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  fkx_par:
    title: Flexural strength, failing parallel to the bed joints
    symbol: f_xk1
    unit: N/mm2
    min: 0 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type and mortar. In thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type is given and mortar_type is general
      formula: flexure_table(parallel, unit_type, fm)
  fkx_perp:
    title: Flexural strength, failing perpendicular to the bed joints
    symbol: f_xk2
    unit: N/mm2
    min: 0.01 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type and mortar. In thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type is given and mortar_type is general
      formula: flexure_table(perpendicular, unit_type, fm)
  fkx_par2:
    title: Flexural strength of the other leaf, failing parallel to the bed joints
    symbol: f_xk1,2
    unit: N/mm2
    min: 0 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type2 and mortar2. In thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type2 is given and mortar_type2 is general
      formula: flexure_table(parallel, unit_type2, fm2)
  fkx_perp2:
    title: Flexural strength of the other leaf, failing perpendicular to the bed joints
    symbol: f_xk2,2
    unit: N/mm2
    min: 0.01 N/mm2
    max: 5 N/mm2
    help: If it is not known, give unit_type2 and mortar2. In thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type2 is given and mortar_type2 is general
      formula: flexure_table(perpendicular, unit_type2, fm2)
  fm2:
    title: Strength of the mortar in the other leaf
    symbol: f_m,2
    unit: N/mm2
    min: 0.5 N/mm2
    max: 50 N/mm2
    help: If it is not known, give mortar2.
    if_not_given: {applies_when: mortar2 is given, formula: mortar_strength(mortar2)}
  mortar_type2: {title: Type of mortar in the other leaf, one_of: [general, thin_layer], default: general}
  # The recommended values need no absorption or strength of the units, but an annex may.
  absorption: {title: Water absorption of the clay bricks, symbol: w_a, unit: "%", min: 0.5 %, max: 50 %, may_be_unused: yes}
  absorption2: {title: Water absorption in the other leaf, symbol: "w_a,2", unit: "%", min: 0.5 %, max: 50 %, may_be_unused: yes}
  unit_type2:
    title: Type of unit in the other leaf
    one_of: [clay, calcium_silicate, concrete_brick, concrete_block, aerated_block]
    labels: {calcium_silicate: calcium silicate}
  unit_strength2: {title: Strength of the units in the other leaf, symbol: "f_unit,2", unit: N/mm2, min: 1 N/mm2, max: 300 N/mm2, also_written: {N: N/mm2}, may_be_unused: yes}
  mortar2:
    title: Mortar designation in the other leaf
    one_of: [i, ii, iii, iv]
    also_written: {M12: i, M6: ii, M4: iii, M2: iv, (i): i, (ii): ii, (iii): iii, (iv): iv}
    labels: {i: M12, ii: M6, iii: M4, iv: M2}

tables:
  flexure_table:
    title: Flexural strength in general mortar
    symbol: f_xk
    unit: N/mm2
    layer_title: failure
    row_title: units
    column_title: mortar strength
    column_unit: N/mm2
    columns: [0, ≥ 5]
    between: lower
    layers:
      parallel:
        clay: [0.10, 0.10]
        calcium_silicate: [0.05, 0.10]
        concrete_brick: [0.05, 0.10]
        concrete_block: [0.05, 0.10]
        aerated_block: [0.05, 0.10]
      perpendicular:
        clay: [0.20, 0.40]
        calcium_silicate: [0.20, 0.40]
        concrete_brick: [0.20, 0.40]
        concrete_block: [0.20, 0.40]
        aerated_block: [0.20, 0.40]

examples:
  - name: recommended strengths in two leaves
    given: {unit_type: concrete_block, mortar: M4, unit_type2: clay, mortar2: M6}
    expect: {fkx_par: 0.05, fkx_perp: 0.20, fkx_par2: 0.10, fkx_perp2: 0.40}
  - name: flexure in thin-layer mortar
    given: {unit_type: aerated_block, mortar_type: thin_layer}
    expect: {fkx_par: 0}
    refused: it must be given
