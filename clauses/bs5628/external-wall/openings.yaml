title: tmp
source: Conventions of this pack
status: sourced

rules:
  wall_is_cut_by_openings: {title: The wall has openings, one_of: [yes, no], inline: yes, formula: no}
  length_under_load: {title: Length that carries the load, unit: m, inline: yes, formula: length}
  load_on_the_masonry: {title: A load on the masonry, takes: {load: kN}, unit: kN, inline: yes, formula: load}
