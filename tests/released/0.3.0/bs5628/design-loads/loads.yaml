clause: BS 5628, member and loads
title: The member and its loads
source: Conventions of this pack
status: sourced

inputs:
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    default: yes
    ask_first: yes
  N:
    title: Design vertical load
    unit: kN
    min: 0 kN
    max: 100000 kN
    help: Compression is positive; the pack does not cover tension.
  M:
    title: Design moment across t
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    expected: yes
    help: Or give the eccentricity e. Write 0 for an axial load.
    if_not_given:
      applies_when: e is given
      formula: N * e
  e:
    title: Eccentricity of the load across t
    unit: mm
    min: -50000 mm
    max: 50000 mm
  My:
    title: Design moment across b
    symbol: M_y
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    default: 0 kNm

refusals:
  moment_given_twice:
    when: M is given and e is given
    about: [e, M]
    text: M and e are both given. Give the moment or the eccentricity, not both.
  wall_bent_in_its_plane:
    when: member is wall and My is given and size(My) != 0
    about: My
    text: My would bend the wall in its own plane, which the pack does not check. Leave out My.

examples:
  - name: eccentricity in place of a moment, of either sign
    origin: model-computed, 800 kN × 62.5 mm
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, e: -62.5}
    expect: {M: -50.0, M_design: 50.0}
  - name: moment and eccentricity together
    given: {member: column, M: 50, e: 62.5}
    refused: M and e are both given
  - name: wall bent in its own plane
    given: {member: wall, My: 5}
    refused: in its own plane
  - name: tension
    given: {N: -5}
    refused: does not cover tension
