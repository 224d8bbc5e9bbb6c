clause: BS 5628-2:2005 8.3.2.1
title: Deflection of cantilevers
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

rules:
  steel_ratio:
    title: Tension steel over b d
    symbol: ρ
    unit: "%"
    applies_when: (steel_given or has_steel) and (member is wall or d1 is given or d2 is given)
    cases:
      - when: member is wall
        title: a wall
        then: steel_2 / (b * d)
      - otherwise: steel_2 / (width * (depth - d2))

notes:
  cantilever_deflection:
    when: reinforced and cantilever and steel_ratio applies and steel_ratio > 0.5 %
    warning: yes
    text: >
      The tension steel of this cantilever is {steel_ratio} of b d, more than 0.5 %. Its deflection
      needs special consideration.

examples:
  - name: exactly half a percent
    given: {member: wall, cantilever: yes, t: 200, As: 500}
    expect: {steel_ratio: 0.5000, cantilever_deflection: no}
  - name: heavily reinforced cantilever column
    origin: model-computed, 982 / (460 × 330)
    given: {member: column, b: 460, t: 460, cantilever: yes, hef: 4.5, N: 100, M: 60, d1: 130, As1: 982}
    expect: {steel_ratio: 0.647, cantilever_deflection: yes}
