title: The masonry units
source: Conventions of this pack
status: sourced

inputs:
  unit_type:
    title: Type of unit
    one_of: [clay, calcium_silicate, concrete_brick, concrete_block, aerated_block]
    labels: {clay: clay brick, calcium_silicate: calcium silicate brick}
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
    title: Group of the units, 1 for at most 25% voids
    symbol: group
    min: 1
    max: 4
    whole: yes
    default: 1
