clause: BS 5628-2:2005, materials
title: Where the steel lies
source: Hendry, Sinha and Davies, Design of Masonry Structures, 10.5
status: sourced

rules:
  middle:
    title: Depth to the middle of the section
    unit: mm
    cases:
      - when: bends_both_ways
        then: min(b, t) / 2
      - otherwise: depth / 2

refusals:
  d1_past_the_middle:
    when: reinforced and member is column and d1 is given and d1 > middle
    about: d1
    text: d1 is {d1}, past the middle of the section at {middle}. Measure it from the nearer face.
  d2_past_the_middle:
    when: reinforced and member is column and d2 is given and d2 > middle
    about: d2
    text: d2 is {d2}, past the middle of the section at {middle}. Measure it from the nearer face.
  d_outside_the_wall:
    when: reinforced and member is wall and d is given and d >= t
    about: d
    text: d is {d}, which puts the steel outside a wall {t} thick. Check d and t.

examples:
  - name: bars past the middle
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, d1: 231}
    refused: d1 is 231 mm, past the middle
  - name: corner bars past the middle of the narrow side
    given: {member: column, b: 300, t: 600, hef: 3, N: 800, M: 90, My: 5, d1: 160, d2: 160}
    refused: past the middle of the section at 150 mm
  - name: far bars past the middle
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, d1: 130, d2: 330}
    refused: d2 is 330 mm, past the middle
  - name: steel outside the wall
    given: {member: wall, t: 190, d: 190}
    refused: outside a wall
