clause: EN 772-1, Table A.1
title: Normalised strength of the units
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  fb:
    title: Normalised compressive strength of the units
    symbol: f_b
    unit: N/mm2
    min: 1 N/mm2
    max: 300 N/mm2
    help: Or give the air-dry unit_strength, with a unit_height and unit_width that Table A.1 has.
    if_not_given:
      applies_when: unit_strength is given and not units_may_be_laid_flat and shape_factor(unit_height, unit_width) applies
      formula: shape_factor(unit_height, unit_width) * unit_strength
  longitudinal_joint:
    clause: EN 1996-1-1 3.6.1.2
    title: Mortar joint along the wall, within its thickness
    one_of: [yes, no]
    help: It is needed unless the wall is one unit_width thick.
    if_not_given:
      applies_when: unit_width is given and t <= unit_width
      cases: [{otherwise: no, says: "The wall is one unit thick, so there is none"}]

rules:
  units_may_be_laid_flat:
    title: The masonry has no joint along it, and yet is not as thick as an upright unit is wide
    source: Conventions of this pack
    inline: yes
    gives_way: yes
    formula: >
      longitudinal_joint is given and not longitudinal_joint and t is given and unit_width is given and
      unit_height is given and abs(t - unit_width) > 0.1 * unit_width and unit_height > unit_width

tables:
  shape_factor:
    title: Shape factor
    symbol: δ
    decimals: 3
    row_title: height
    row_unit: mm
    column_title: width
    column_unit: mm
    columns: [50, 100, 150, 200, ≥ 250]
    rows:
      40: [0.80, 0.70, blank, blank, blank]
      50: [0.85, 0.75, 0.70, blank, blank]
      65: [0.95, 0.85, 0.75, 0.70, 0.65]
      100: [1.15, 1.00, 0.90, 0.80, 0.75]
      150: [1.30, 1.20, 1.10, 1.00, 0.95]
      200: [1.45, 1.35, 1.25, 1.15, 1.10]
      ≥ 250: [1.55, 1.45, 1.35, 1.25, 1.15]
    between: interpolate

examples:
  - name: a 140 mm block
    origin: model-computed, 1.27 + 0.1 × 15 / 50 = 1.30
    given: {unit_strength: 10, unit_height: 215, unit_width: 140}
    expect: {fb: 13.00}
  - name: a unit too flat for the table
    given: {unit_strength: 10, unit_height: 45, unit_width: 200}
    expect: {fb: 0}
    refused: that Table A.1 has
