clause: EN 1996-1-1 3.6.1.2
title: Characteristic strength of masonry
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  fk:
    title: Characteristic compressive strength of masonry
    symbol: f_k
    unit: N/mm2
    min: 0.5 N/mm2
    max: 100 N/mm2
    help: Or give unit_type and unit_group, with fb or unit_strength, and fm or mortar.
    in_other_codes: Each code has its own value for the same masonry, so describe the units and mortar where you can.
    if_not_given:
      applies_when: fb is given or unit_strength is given or K is given
      in_units: {fb_counted: N/mm2, fm_counted: N/mm2}
      cases:
        - when: mortar_type is general and longitudinal_joint
          says: A mortar joint runs along the wall, so K is taken at 0.8 of its value
          then: 0.8 * K * fb_counted^0.7 * fm_counted^0.3
        - when: mortar_type is general
          then: K * fb_counted^0.7 * fm_counted^0.3
        - when: unit_type is clay and 2 <= unit_group <= 3
          says: Clay units of group 2 or 3, in thin-layer mortar
          then: K * fb_counted^0.7
        - otherwise: K * fb_counted^0.85
          says: Thin-layer mortar
  K:
    title: Constant for the units and the mortar
    min: 0.1
    max: 1.5
    help: Or give unit_type and unit_group. Where the table has no value for them, give K.
    if_not_given:
      applies_when: unit_type is given and K_table(mortar_type, unit_type, unit_group) applies
      cases:
        - when: mortar_type is general and (unit_type is concrete_brick or unit_type is concrete_block) and unit_group > 1
          title: a cell from one source
          says: ""
          status: unverified
          then: K_table(mortar_type, unit_type, unit_group)
        - otherwise: K_table(mortar_type, unit_type, unit_group)
          says: ""
  fm:
    title: Compressive strength of the mortar
    symbol: f_m
    unit: N/mm2
    min: 0.5 N/mm2
    max: 50 N/mm2
    help: Or give mortar.
    if_not_given: {applies_when: mortar is given, formula: mortar_strength(mortar)}

parameters:
  fb_limit: {title: Greatest fb that counts in general mortar, symbol: "f_b,max", unit: N/mm2, value: 75}
  fb_limit_thin: {title: Greatest fb that counts in thin-layer mortar, symbol: "f_b,max", unit: N/mm2, value: 50}
  fm_limit: {title: Greatest fm that counts, symbol: "f_m,max", unit: N/mm2, value: 20}

rules:
  fb_counted:
    title: Strength of the units, as far as it counts
    symbol: f′_b
    unit: N/mm2
    cases:
      - {when: mortar_type is general, then: "min(fb, fb_limit)"}
      - otherwise: min(fb, fb_limit_thin)
  fm_counted:
    title: Strength of the mortar, as far as it counts
    symbol: f′_m
    unit: N/mm2
    formula: min(fm, fm_limit, 2 * fb)

tables:
  mortar_strength:
    title: Strength of each mortar
    symbol: f_m
    unit: N/mm2
    row_title: mortar
    rows: {i: 12, ii: 6, iii: 4, iv: 2}
  K_table:
    title: Values of K
    symbol: K
    layer_title: mortar
    row_title: units
    column_title: group
    columns: [1, 2, 3, 4]
    layers:
      general:
        clay: [0.55, 0.45, 0.35, 0.35]
        calcium_silicate: [0.55, 0.45, blank, blank]
        concrete_brick: [0.55, 0.45, 0.40, 0.35]
        concrete_block: [0.55, 0.45, 0.40, 0.35]
        aerated_block: [0.55, blank, blank, blank]
      thin_layer:
        clay: [0.75, 0.70, 0.50, 0.35]
        calcium_silicate: [0.80, 0.65, blank, blank]
        concrete_brick: [0.80, 0.65, 0.50, blank]
        concrete_block: [0.80, 0.65, 0.50, blank]
        aerated_block: [0.80, blank, blank, blank]

examples:
  - name: a wall with a joint along it
    origin: model-computed, 0.8 × 0.5 × 10^0.7 × 4^0.3
    given: {K: 0.5, fb: 10, mortar: M4, longitudinal_joint: yes}
    expect: {fk: 3.039}
  - name: mortar stronger than the units can use
    origin: model-computed, 0.5 × 2^0.7 × 4^0.3
    given: {K: 0.5, fb: 2, fm: 12, t: 100, unit_width: 100}
    expect: {fk: 1.231}
  - name: perforated clay in thin-layer mortar
    origin: model-computed, 0.7 × 50^0.7
    given: {unit_type: clay, unit_group: 2, fb: 60, mortar_type: thin_layer}
    expect: {fk: 10.82}
  - name: blocks in thin-layer mortar, by their strength
    origin: John Roberts, design example V2
    given: {K: 0.8, fb: 9.5, unit_type: concrete_block, mortar_type: thin_layer}
    expect: {fk: 5.42}
  - {name: hollow concrete blocks, given: {unit_type: concrete_block, unit_group: 2}, expect: {K: 0.45}}
  - name: a group that the table lacks
    given: {unit_type: aerated_block, unit_group: 2}
    expect: {K: 0}
    refused: give K
