title: Load over the whole length
source: Conventions of this pack
status: sourced

# The small-area factor reads this. An external wall has its narrowest strip in its place.
rules:
  length_under_load: {title: Length that carries the load, unit: m, inline: yes, formula: length}

examples:
  - {name: the whole length carries the load, given: {length: 3}, expect: {length_under_load: 3.000}}
