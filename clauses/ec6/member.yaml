title: The wall
source: Conventions of this pack
status: sourced

# The ranges are not from the standard. They catch slips of unit, such as 2700 for 2.7 m.
inputs:
  t: {title: Thickness, unit: mm, min: 40 mm, max: 10000 mm, expected: yes}
  h: {title: Clear height between lateral supports, unit: m, min: 0.05 m, max: 60 m}
  length:
    title: Length of the wall, between end supports or to a free edge
    symbol: L
    unit: m
    min: 0.05 m
    max: 150 m
  # These three are accepted so that a file for BS 5628 can be run.
  member:
    title: Kind of member
    one_of: [column, wall]
    if_not_given: {cases: [{otherwise: wall, inline: yes}]}
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    if_not_given: {cases: [{otherwise: no, inline: yes}]}
  b: {title: Width, unit: mm, min: 40 mm, max: 10000 mm, default: 1000 mm}

parameters:
  annex: {title: A national annex applies, one_of: [yes, no], value: no}

refusals:
  not_a_wall:
    when: member is column
    about: member
    text: member is column, but this pack checks walls alone. Check the column by other means.
  not_unreinforced:
    when: reinforced
    about: reinforced
    text: reinforced is yes, but this pack counts no steel. Set it to no, to check the masonry alone.
  wall_width:
    when: member is wall and b is given and b != 1000 mm
    about: b
    text: b is {b}, but a wall is taken as a strip 1 m wide. Leave out b, and give loads per metre.
  plan_area_outside_the_code:
    title: Least plan area
    source: General knowledge of the code; no copy was at hand
    status: unverified
    when: length is given and t is given and length * t < 0.04 m2
    about: [length, t]
    text: >
      length and t are {length} and {t}, a plan area under 0.04 m², which is outside Eurocode 6. Enlarge the
      pier, or carry the load by other means.

examples:
  - {name: a column, given: {member: column}, refused: walls alone}
  - {name: a reinforced wall, given: {reinforced: yes}, refused: counts no steel}
  - {name: a wall with a width of its own, given: {b: 600}, refused: a strip 1 m wide}
  - name: a pier too small for the code
    origin: model-computed, 0.215 × 0.1 = 0.0215 m²
    given: {t: 100, length: 0.215}
    refused: under 0.04 m²
