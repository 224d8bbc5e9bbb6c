title: A wall with no openings, and no wind on its face
source: Conventions of this pack
status: sourced

# The clauses on vertical load read these. An external wall has its own rules in their place.
rules:
  wall_is_cut_by_openings: {title: The wall has openings, one_of: [yes, no], inline: yes, formula: no}
  with_any_wind: {title: An eccentricity with that of any wind, takes: {e: mm}, unit: mm, inline: yes, formula: e}

examples:
  - {name: a wall with no openings, given: {}, expect: {wall_is_cut_by_openings: no}}
