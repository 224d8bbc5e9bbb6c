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
  member:
    title: Kind of member
    one_of: [column, wall]
    if_not_given: {cases: [{otherwise: wall, inline: yes}]}
  # It is accepted so that a file for BS 5628 can be run.
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    if_not_given: {cases: [{otherwise: no, inline: yes}]}
  b:
    title: Width
    unit: mm
    min: 40 mm
    max: 10000 mm
    if_not_given:
      applies_when: member is wall
      cases: [{otherwise: 1000 mm, assumed: yes}]

parameters:
  annex: {title: A national annex applies, one_of: [yes, no], value: no}

refusals:
  not_unreinforced:
    when: reinforced
    about: reinforced
    text: reinforced is yes, but this calculation counts no steel. Set it to no, to check the masonry alone.
  wall_width:
    when: member is wall and b is given and b != 1000 mm
    about: b
    text: b is {b}, but a wall is taken as a strip 1 m wide. Leave out b, and give loads per metre.
  plan_area_outside_the_code:
    title: Least plan area
    source: General knowledge of the code; no copy was at hand
    status: unverified
    when: member is wall and length is given and t is given and length * t < 0.04 m2
    about: [length, t]
    text: >
      length and t are {length} and {t}, a plan area under 0.04 m², which is outside Eurocode 6. Enlarge the
      pier, or carry the load by other means.

examples:
  - {name: a reinforced wall, given: {reinforced: yes}, refused: counts no steel}
  - {name: a wall with a width of its own, given: {b: 600}, refused: a strip 1 m wide}
  - name: a pier too small for the code
    origin: model-computed, 0.215 × 0.1 = 0.0215 m²
    given: {t: 100, length: 0.215}
    refused: under 0.04 m²
