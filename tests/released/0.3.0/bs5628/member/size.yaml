clause: BS 5628, member and loads
title: The size of the member
source: Conventions of this pack
status: sourced

# The ranges are not from the standard. They catch slips of unit, such as 4500 for 4.5 m.
inputs:
  b:
    title: Width
    unit: mm
    min: 40 mm
    max: 10000 mm
    if_not_given:
      applies_when: member is wall
      cases:
        - otherwise: 1000 mm
          assumed: yes
  t:
    title: Thickness
    expected: yes
    unit: mm
    min: 40 mm
    max: 10000 mm
  h:
    title: Clear height between lateral supports
    clause: BS 5628-1:2005 24.3.2
    unit: m
    min: 0.05 m
    max: 60 m
  length:
    title: Length of the wall, between end supports or to a free edge
    clause: BS 5628-1:2005 24.3.3
    symbol: L
    unit: m
    min: 0.05 m
    max: 150 m

refusals:
  wall_width:
    when: member is wall and b is given and b != 1000 mm
    about: b
    text: b is {b}, but a wall is taken as a strip 1 m wide. Leave out b, and give loads per metre.

examples:
  - name: wall with a width of its own
    given: {member: wall, b: 2000}
    refused: a strip 1 m wide
