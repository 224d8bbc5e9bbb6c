clause: BS 5628-2:2005, materials
title: Materials and steel of reinforced members
source: Hendry, Sinha and Davies, Design of Masonry Structures, 10.5
status: sourced

inputs:
  fy:
    title: Characteristic strength of steel
    symbol: f_y
    unit: N/mm2
    min: 100 N/mm2
    max: 800 N/mm2
  gamma_mm:
    title: Partial factor for reinforced masonry
    symbol: γ_mm
    min: 1
    max: 10
    default: 2.3
  gamma_ms:
    title: Partial factor for steel
    symbol: γ_ms
    min: 1
    max: 10
    default: 1.15
    source: General knowledge of the code; no copy was at hand
    status: unverified
  d1:
    title: Depth of the bars from the more compressed face
    symbol: d_1
    unit: mm
    min: 5 mm
    max: 5000 mm
  d2:
    title: Depth of the bars from the other face
    symbol: d_2
    unit: mm
    min: 5 mm
    max: 5000 mm
    default: d1
  As1:
    title: Steel at the more compressed face
    symbol: A_s1
    unit: mm2
    min: 0 mm2
    max: 100000 mm2
  As2:
    title: Steel at the other face
    symbol: A_s2
    unit: mm2
    min: 0 mm2
    max: 100000 mm2
    default: As1
  d:
    title: Depth of a wall's steel from the compressed face
    unit: mm
    min: 5 mm
    max: 10000 mm
    default: t / 2
  As:
    title: Steel in a wall
    symbol: A_s
    unit: mm2
    min: 0 mm2
    max: 100000 mm2

rules:
  fd:
    title: Design strength of masonry
    symbol: f_d
    unit: N/mm2
    formula: fk / gamma_mm
  compression_force:
    title: Greatest force in bars under compression
    source: General knowledge of the code; no copy was at hand
    status: unverified
    takes: {As: mm2}
    unit: kN
    inline: yes
    formula: 0.83 * fy * As / gamma_ms
  steel_given:
    title: The steel is given
    inline: yes
    formula: (member is column and (As1 is given or As2 is given)) or (member is wall and As is given)
  middle:
    title: Depth to the middle of the section
    unit: mm
    cases:
      - when: bends_both_ways
        then: min(b, t) / 2
      - otherwise: depth / 2

notes:
  steel_of_the_other_kind:
    when: >
      reinforced and
      ((member is column and As is given) or (member is wall and (As1 is given or As2 is given)))
    warning: yes
    text: Steel is given for the other kind of member, and is not counted.
    hint: A wall's steel is As, and a column's is As1 and As2.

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
  - name: design strength
    origin: model-computed, 13 / 2.3
    given: {fk: 13}
    expect: {fd: 5.652}
  - name: wall steel given for a column
    given: {member: column, As: 400}
    expect: {steel_of_the_other_kind: yes}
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
