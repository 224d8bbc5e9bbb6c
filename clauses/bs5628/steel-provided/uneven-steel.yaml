clause: BS 5628-2:2005, unsymmetrical steel
title: Steel that is not symmetrical
source: Equilibrium of the section
status: interpretation

# Past the load that crushes the masonry, the steel takes the rest. If most of it lies towards
# face 1, the load must lie that way too, so too small a moment fails as surely as too large a one.
rules:
  is_uneven:
    title: The steel is not symmetrical
    inline: yes
    formula: (member is wall and d != t / 2) or (member is column and (steel_1 != steel_2 or d1 != d2))
  far_load:
    title: The part of it that the far bars can take
    symbol: N_s2
    unit: kN
    formula: min(steel_load, compression_force(steel_2))
  least_moment:
    title: Least moment at which the section balances N
    symbol: M_least
    unit: kNm
    cases:
      - when: member is wall
        title: a wall
        then: steel_load * (depth / 2 - d)
      - otherwise: (steel_load - far_load) * (depth / 2 - d1) - far_load * (depth / 2 - d2)

checks:
  balance_check:
    title: The load lies close enough to the steel
    label: Balance of the section
    applies_when: has_steel and masonry_load < N <= N_squash and is_uneven
    require: least_moment <= M_design
    stops: utilisation
    ranked: no
    advice: The section would fail towards its other face. Make the steel symmetrical.

notes:
  deflection_may_reverse:
    title: Ma taken in the direction of M
    when: >
      has_steel and is_uneven and
      ((bending_axis is across_t and Ma > size(M)) or (bending_axis is across_b and Ma_y > size(My)))
    warning: yes
    text: >
      The additional moment exceeds the applied one, so the member may bend either way, and its steel
      is not symmetrical. The other way has not been checked.
    hint: Check it again with the faces exchanged.

doubts:
  reversed_moment_on_a_wall:
    title: A negative moment on steel that is off the centre
    when: reinforced and member is wall and steel_is_given_unevenly and M < 0 and size(M) > 0
    try: {d: t - d}
    as_given: {M: abs(M), e: null}
    text: M is negative, so it may compress the other face.
    remedy: Give M as a size, and d from the face that it compresses.
  reversed_moment_on_a_column:
    title: A negative moment on steel that differs between the faces
    when: >
      reinforced and member is column and steel_is_given_unevenly and
      ((M < 0 and size(M) > 0) or (My < 0 and size(My) > 0))
    try: {As1: As2, As2: As1, d1: d2, d2: d1}
    as_given: {M: abs(M), e: null, My: abs(My)}
    text: The moment is negative, so it may compress the other face.
    remedy: Give the moment as a size, and As1 and d1 for the face that it compresses.

examples:
  - name: heavy steel at one face under an axial load
    origin: model-computed, (704 − 75.03) kN × 0.1 m − 75.03 kN × 0.1 m
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1900, M: 0, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 1963, As2: 226}
    expect: {least_moment: 55.39, moment_check: pass, verdict: fail, governing: balance_check}
  - name: the same column with its load towards the steel
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1900, M: 57, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 1963, As2: 226}
    expect: {balance_check: pass, verdict: pass}
  - name: wall with its steel off centre
    origin: model-computed, (900 − 826.09) kN × −0.025 m
    given: {member: wall, t: 190, d: 120, hef: 3, fk: 10, fy: 500, N: 900, M: 0, As: 565}
    expect: {least_moment: -1.848, deflection_may_reverse: yes}
  - name: suction on a wall whose steel is near one face
    given: {member: wall, t: 215, h: 4, support: simple, As: 447, d: 165, N: 10, M: -20, fk: 6.4, fy: 460}
    refused: other face
  - name: a negative moment on a column with steel at one face
    given: {member: column, b: 440, t: 440, hef: 4, N: 40, M: -45, fk: 6.4, fy: 460, d1: 110, As1: 50, As2: 628}
    refused: other face
