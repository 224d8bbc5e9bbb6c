clause: EN 1996-1-1, shear
title: Shear strength
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  perpends:
    title: Perpend joints
    one_of: [filled, unfilled]
  fvk0:
    title: Initial shear strength
    symbol: f_vk0
    unit: N/mm2
    min: 0 N/mm2
    max: 2 N/mm2
    help: In general mortar it can be read from unit_type, with fm or mortar.
    if_not_given:
      applies_when: unit_type is given and mortar_type is general
      cases:
        - {when: unit_type is clay, then: "initial_shear_table(fm, clay)", says: ""}
        - {otherwise: "initial_shear_table(fm, other)", says: ""}
  gamma_mv:
    title: Partial factor for shear
    symbol: γ_M,v
    min: 1
    max: 10
    if_not_given: {formula: gamma_m}

rules:
  fv:
    title: Characteristic shear strength
    symbol: f_vk
    unit: N/mm2
    decimals: 3
    cases:
      - {when: perpends is filled, then: "min(fvk0 + 0.4 * sigma, 0.065 * fb)", says: The perpends are filled}
      - {otherwise: "min(0.5 * fvk0 + 0.4 * sigma, 0.045 * fb)", says: The perpends are unfilled}

tables:
  initial_shear_table:
    title: Initial shear strength in general mortar
    symbol: f_vk0
    unit: N/mm2
    row_title: mortar strength
    row_unit: N/mm2
    column_title: units
    columns: [clay, other]
    rows:
      0: [0.10, 0.10]
      2.5: [0.20, 0.15]
      ≥ 10: [0.30, 0.20]
    between: lower

examples:
  - name: shear with filled perpends
    origin: the tests of another open implementation of EN 1996-1-1
    given:
      {combination: No wind, t: 100, length: 3, N_base: 80, M_base: 0, M_restoring: 1, fvk0: 0.2, fb: 12,
       perpends: filled, gamma_mv: 1.7}
    expect: {fv: 0.307, Vd: 54.1}
  - name: shear with unfilled perpends
    origin: the tests of another open implementation of EN 1996-1-1
    given:
      {combination: No wind, t: 100, length: 3, N_base: 80, M_base: 0, M_restoring: 1, fvk0: 0.2, fb: 12,
       perpends: unfilled, gamma_mv: 1.7}
    expect: {fv: 0.207}
  - name: shear in weak units
    origin: the tests of another open implementation of EN 1996-1-1
    given:
      {combination: No wind, t: 100, length: 3, N_base: 80, M_base: 0, M_restoring: 1, fvk0: 0.2, fb: 4,
       perpends: filled, gamma_mv: 1.7}
    expect: {fv: 0.26}
  - name: shear in a wall that has lifted
    origin: the tests of another open implementation of EN 1996-1-1
    given:
      {combination: No wind, t: 120, length: 3.6, N_base: 150, M_base: 120, M_restoring: 200, fvk0: 0.4, fb: 20,
       perpends: unfilled, gamma_mv: 1.7}
    expect: {lc: 3.000, fv: 0.3667, Vd: 77.65}
  - name: shear in weak units with unfilled perpends
    origin: model-computed, 0.045 × 4
    given:
      {combination: No wind, t: 100, length: 3, N_base: 80, M_base: 0, M_restoring: 1, fvk0: 0.2, fb: 4,
       perpends: unfilled, gamma_mv: 1.7}
    expect: {fv: 0.1800}
  - name: clay in a strong mortar
    given: {unit_type: clay, fm: 10}
    expect: {fvk0: 0.300}
  - name: clay in a medium mortar
    given: {unit_type: clay, fm: 9.9}
    expect: {fvk0: 0.200}
  - name: clay in a weak mortar
    given: {unit_type: clay, fm: 2.4}
    expect: {fvk0: 0.100}
  - name: other units in a strong mortar
    given: {unit_type: calcium_silicate, fm: 12}
    expect: {fvk0: 0.200}
  - name: other units in a medium mortar
    given: {unit_type: concrete_block, fm: 2.5}
    expect: {fvk0: 0.150}
  - name: other units in a weak mortar
    given: {unit_type: aerated_block, fm: 2}
    expect: {fvk0: 0.100}
  - name: shear in thin-layer mortar
    given: {unit_type: clay, fm: 10, mortar_type: thin_layer}
    expect: {fvk0: 0}
    refused: In general mortar
  - name: the factor for shear in a shear wall
    given: {gamma_m: 2.2}
    expect: {gamma_mv: 2.20}
