title: The units and the mortar
source: Conventions of this pack
status: sourced

inputs:
  unit_type:
    title: Type of unit
    one_of: [clay, calcium_silicate, concrete_brick, concrete_block, aerated_block]
    labels: {calcium_silicate: calcium silicate}
  unit_strength:
    title: Compressive strength of the units
    symbol: f_unit
    unit: N/mm2
    min: 1 N/mm2
    max: 300 N/mm2
    also_written: {N: N/mm2}   # as in a 7.3N block
  unit_height: {title: Height of a unit, symbol: h_u, unit: mm, min: 20 mm, max: 1000 mm}
  unit_width: {title: Width of a unit, symbol: t_u, unit: mm, min: 20 mm, max: 1000 mm}
  unit_group:
    title: Group of the units
    symbol: group
    min: 1
    max: 4
    whole: yes
  mortar:
    title: Mortar designation
    one_of: [i, ii, iii, iv]
    also_written: {M12: i, M6: ii, M4: iii, M2: iv, (i): i, (ii): ii, (iii): iii, (iv): iv}
    labels: {i: M12, ii: M6, iii: M4, iv: M2}
  mortar_type: {title: Type of mortar, one_of: [general, thin_layer], default: general}
