title: A member with no openings, and no wind on its face
source: Conventions of this pack
status: sourced

# The clauses of Part 1 read these. An external wall has its own rules in their place.
rules:
  wall_is_cut_by_openings: {title: The wall has openings, one_of: [yes, no], inline: yes, formula: no}
  length_under_load: {title: Length that carries the load, unit: m, inline: yes, formula: length}
  with_any_wind: {title: "β, with any wind", takes: {beta: number}, inline: yes, formula: beta}

examples:
  - {name: the whole length carries the load, given: {length: 3}, expect: {length_under_load: 3.000}}
