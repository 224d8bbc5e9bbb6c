amendment: uk
reason: The UK National Annex of 2013 to EN 1996-1-1
cite: UK annex
basis: yes
clause: UK annex
source: Published design examples and open implementations of the UK annex that agree with one another
status: sourced
calculations: [panel, external-wall]   # for what is added; what is replaced holds in every calculation

replace:
  annex: {value: yes}
  psi0_wind: {value: 0.5, source: Load cases published by MasterSeries}
  creep_limit: {value: 27}
  fb_limit: {value: 110, status: unverified}
  fm_limit: {value: 12, status: unverified}
  execution_class: {max: 2, default: 2}
  gamma_m_table:
    columns: [1, 2]
    rows:
      category_I_with_designed_mortar: [2.3, 2.7]
      category_I: [2.3, 2.7]
      category_II: [2.6, 3.0]
  shear-wall.gamma_mv: {default: 2.5, status: unverified}
  gamma_m_flexure:
    if_not_given: {formula: gamma_m_flexure_table(execution_class)}
  # The values for thin-layer mortar are those of the earlier annex.
  K:
    if_not_given:
      applies_when: unit_type is given and K_table(mortar_type, unit_type, unit_group) applies
      cases:
        - when: >
            mortar_type is thin_layer or unit_type is aerated_block or
            ((unit_type is concrete_brick or unit_type is concrete_block) and unit_group > 1)
          title: a cell from one source
          says: ""
          status: unverified
          then: K_table(mortar_type, unit_type, unit_group)
        - otherwise: K_table(mortar_type, unit_type, unit_group)
          says: ""
  K_table:
    layers:
      general:
        clay: [0.50, 0.40, blank, blank]
        calcium_silicate: [0.50, 0.40, blank, blank]
        concrete_brick: [0.75, 0.70, blank, blank]
        concrete_block: [0.75, 0.70, blank, blank]
        aerated_block: [0.75, blank, blank, blank]
      thin_layer:
        clay: [0.75, 0.70, blank, blank]
        calcium_silicate: [0.80, 0.70, blank, blank]
        concrete_brick: [0.80, 0.76, blank, blank]
        concrete_block: [0.80, 0.76, blank, blank]
        aerated_block: [0.80, blank, blank, blank]
  fm2: {may_be_unused: yes}
  fkx_par:
    clause: UK annex, Table NA.6
    help: >
      If it is not known, give unit_type and mortar, with absorption for clay or unit_strength for blocks. In
      thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type is given and mortar_type is general
      cases:
        - when: unit_type is concrete_block or unit_type is aerated_block
          then: block_flexure_parallel(mortar, tabulated_strength(unit_strength), t)
        - when: unit_type is clay
          then: flexure_table(parallel, clay_class(absorption), mortar)
        - otherwise: flexure_table(parallel, other_bricks, mortar)
  fkx_perp:
    clause: UK annex, Table NA.6
    help: >
      If it is not known, give unit_type and mortar, with absorption for clay or unit_strength for blocks. In
      thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type is given and mortar_type is general
      cases:
        - when: unit_type is concrete_block or unit_type is aerated_block
          then: block_flexure_perpendicular(mortar, tabulated_strength(unit_strength), t)
        - when: unit_type is clay
          then: flexure_table(perpendicular, clay_class(absorption), mortar)
        - otherwise: flexure_table(perpendicular, other_bricks, mortar)
  fkx_par2:
    clause: UK annex, Table NA.6
    help: >
      If it is not known, give unit_type2 and mortar2, with absorption2 for clay or unit_strength2 for blocks. In
      thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type2 is given and mortar_type2 is general
      cases:
        - when: unit_type2 is concrete_block or unit_type2 is aerated_block
          then: block_flexure_parallel(mortar2, tabulated_strength(unit_strength2), t2)
        - when: unit_type2 is clay
          then: flexure_table(parallel, clay_class(absorption2), mortar2)
        - otherwise: flexure_table(parallel, other_bricks, mortar2)
  fkx_perp2:
    clause: UK annex, Table NA.6
    help: >
      If it is not known, give unit_type2 and mortar2, with absorption2 for clay or unit_strength2 for blocks. In
      thin-layer mortar it must be given.
    if_not_given:
      applies_when: unit_type2 is given and mortar_type2 is general
      cases:
        - when: unit_type2 is concrete_block or unit_type2 is aerated_block
          then: block_flexure_perpendicular(mortar2, tabulated_strength(unit_strength2), t2)
        - when: unit_type2 is clay
          then: flexure_table(perpendicular, clay_class(absorption2), mortar2)
        - otherwise: flexure_table(perpendicular, other_bricks, mortar2)
  flexure_table:
    title: Flexural strength of brickwork
    symbol: Table NA.6
    clause: UK annex, Table NA.6
    column_unit: null
    between: null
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
  gamma_m_flexure_table:
    title: Partial factors in flexure
    symbol: γ_M,f
    row_title: class
    rows: {1: 2.3, 2: 2.7}
  block_flexure_parallel:
    title: Flexural strength of blockwork, parallel
    symbol: Table NA.6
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
    symbol: Table NA.6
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

withdraw_examples:
  - hollow concrete blocks
  - designed mortar
  - prescribed mortar
  - creep in clay
  - creep in other units
  - clay wall with the recommended values
  - recommended strengths in two leaves
  - the imposed load leads
  - loaded wall in wind
  - the factor for shear in a shear wall
  - the recommended limits

examples:
  - name: loaded wall in wind
    calculation: external-wall
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 4, support: enhanced, fk: 5, gamma_m: 2.7, gamma_m_flexure: 2.7, density: 19, Gk: 85,
       Qk: 22, Gk_floor: 12, Qk_floor: 6, bearing: 140, Wk: 0.9, fkx_par: 0.25, fkx_perp: 0.6, top: simple,
       bottom: simple, left: simple, right: simple}
    expect: {Wk_max: 1.2003, utilisation: 0.9076, verdict: pass}
  - name: wind with the least load
    calculation: external-wall
    given: {combination: Wind with least load}
    expect: {gamma_W: 1.50}
  - name: the imposed load leads, with half the wind
    calculation: external-wall
    origin: model-computed, 1.5 × 0.5
    given: {combination: Imposed load leads}
    expect: {gamma_W: 0.75}
  - name: blocks in thin-layer mortar
    calculation: design-loads
    origin: John Roberts, design example V2
    given:
      {t: 120, h: 3, support: enhanced, N: 180, M: 0, K: 0.8, fb: 9.5, unit_type: concrete_block,
       mortar_type: thin_layer, gamma_m: 2.3}
    expect: {fk: 5.42, slenderness: 18.75, Phi_top: 0.9, Phi_mid: 0.66, NRd: 187, verdict: pass}
    within: 0.5 %
  - name: inner leaf of a cavity wall
    calculation: design-loads
    origin: John Roberts, design example V3 (2013). Its γM of 2.3 is inferred from the answer
    given:
      {t: 140, t2: 102.5, h: 3, support: enhanced, N: 130, M: 0.2333, M_mid: 0, unit_type: concrete_block,
       unit_group: 1, unit_strength: 2.9, unit_height: 215, unit_width: 140, mortar: M4, unit_category: I,
       execution_class: 1}
    expect: {tef: 156, slenderness: 14.4, fk: 2.88, Phi_top: 0.9, Phi_mid: 0.76, verdict: pass}
  - name: designed mortar gains nothing
    calculation: design-loads
    given: {unit_category: I, designed_mortar: yes}
    expect: {gamma_m: 2.7}
  - name: creep past the annex's limit
    calculation: design-loads
    origin: model-computed, 0.002 × 1.5 × 30 × √(100 × 16)
    given: {t: 100, slenderness: 30, e_m: 16, unit_type: clay}
    expect: {e_k: 3.600}
  - {name: creep of other units, calculation: design-loads, given: {}, expect: {creep_coefficient: 2.0}}
  - name: beam on brickwork
    calculation: bearing
    origin: a Tedds bearing sheet under the UK annex, known at second hand
    given:
      {t: 100, h: 2.5, hef: 2.5, length: 8, unit_type: clay, unit_group: 1, unit_strength: 10, unit_height: 215,
       unit_width: 100, mortar: M4, unit_category: II, execution_class: 2, bearing_length: 100, bearing_width: 100,
       edge_distance: 2450, Gk_beam: 5.9, Qk_beam: 14.4}
    expect: {fk: 4.76, spread_length: 1543, beta: 1.50, NRdc: 23.79, slenderness: 25, verdict: fail}
    within: 0.1 %
  - name: a given factor above the annex's in flexure
    calculation: panel
    given: {gamma_m: 3}
    expect: {gamma_m_flexure: 2.7, gamma_m_not_used_in_flexure: yes}
  - name: block panel with a free top
    calculation: panel
    origin: John Roberts, design example L2, which cuts 0.145 to 0.14
    given:
      {h: 3.375, length: 4.5, t: 100, top: free, bottom: simple, left: simple, right: simple, fkx_par: 0.25,
       fkx_perp: 0.45, gamma_m_flexure: 2.4, Wk: 0.1}
    expect: {mu: 0.556, alpha: 0.071, Wk_max: 0.145}
    within: 1 %
  - name: 190 mm block panel
    calculation: panel
    origin: the JRC's workshop example L1, known at second hand
    given:
      {h: 4.15, length: 4.15, t: 190, top: free, bottom: simple, left: simple, right: simple,
       unit_type: concrete_block, unit_strength: 7.3, mortar: M6, execution_class: 2, Wk: 0.45}
    expect: {fkx_par: 0.19, fkx_perp: 0.45, alpha: 0.086, utilisation: 1.00, verdict: pass}
  - name: absorbent clay bricks
    calculation: panel
    given: {unit_type: clay, absorption: 15, mortar: M4, mortar2: M4}
    expect: {fkx_par: 0.30, fkx_perp: 0.90, fm2: 4}
  - name: clay bricks and blocks in two leaves
    calculation: panel
    origin: model-computed, 0.25 − 0.1 × 90 / 150 and 0.6 − 0.25 × 90 / 150
    given: {t: 102.5, t2: 190, unit_type: clay, absorption: 7, mortar: i, unit_type2: concrete_block, unit_strength2: 9, mortar2: M6}
    expect: {fkx_par: 0.500, fkx_perp: 1.500, fkx_par2: 0.190, fkx_perp2: 0.450}
  - name: light blocks and dense clay bricks
    calculation: panel
    origin: model-computed, 0.45 + 0.15 × 1.6 / 3.7
    given: {t: 100, t2: 102.5, unit_type: aerated_block, unit_strength: 5.2, mortar: iii, unit_type2: clay, absorption2: 5, mortar2: iv}
    expect: {fkx_par: 0.250, fkx_perp: 0.5149, fkx_par2: 0.400, fkx_perp2: 1.200}
  - name: bricks that are not clay
    calculation: panel
    given: {unit_type: calcium_silicate, mortar: iv, unit_type2: concrete_brick, mortar2: i}
    expect: {fkx_par: 0.200, fkx_perp: 0.600, fkx_par2: 0.300, fkx_perp2: 0.900}
  - name: strong blocks
    calculation: panel
    given: {t: 300, t2: 100, unit_type: concrete_block, unit_strength: 15, mortar: ii, unit_type2: concrete_block, unit_strength2: 30, mortar2: ii}
    expect: {fkx_perp: 0.750, fkx_perp2: 0.900}
  - {name: the annex's factor for shear, calculation: shear-wall, given: {gamma_m: 2.3}, expect: {gamma_mv: 2.50}}
