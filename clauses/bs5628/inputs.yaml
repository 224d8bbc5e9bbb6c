clause: BS 5628, member and loads
title: The member and its loads
source: Conventions of this pack
status: sourced

# The ranges are not from the standard. They catch slips of unit, such as 4500 for 4.5 m.
inputs:
  member:
    title: Kind of member
    one_of: [column, wall]
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    default: yes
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
  storeys:
    title: Number of storeys
    symbol: n_storeys
    min: 1
    max: 200
    whole: yes

rules:
  size:
    title: Size of a moment, whichever way it bends
    takes: {M: kNm}
    unit: kNm
    inline: yes
    cases:
      - when: M != 0 and abs(M) < 1e-6 kNm   # what an analysis program's rounding leaves
        title: rounding noise
        then: 0 kNm
      - when: M < 0
        then: abs(M)
      - otherwise: M

notes:
  reinforced_assumed:
    title: Taken as reinforced, with nothing said of steel
    when: >
      reinforced is not given and reinforced and not (fy is given or As is given or As1 is given or
      As2 is given or d is given or d1 is given or d2 is given or gamma_ms is given)
    warning: yes
    text: >
      The member is assumed to be reinforced, though nothing is given about its steel. Unreinforced
      masonry carries less, so this result does not hold for it.
    hint: Give reinforced as yes or no.

refusals:
  moment_given_twice:
    when: M is given and e is given
    about: [e, M]
    text: M and e are both given. Give the moment or the eccentricity, not both.
  wall_width:
    when: member is wall and b is given and b != 1000 mm
    about: b
    text: b is {b}, but a wall is taken as a strip 1 m wide. Leave out b, and give loads per metre.
  wall_bent_in_its_plane:
    when: member is wall and My is given and size(My) != 0
    about: My
    text: My would bend the wall in its own plane, which the pack does not check. Leave out My.

examples:
  - name: eccentricity in place of a moment, of either sign
    origin: model-computed, 800 kN × 62.5 mm
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, e: -62.5}
    expect: {M: -50.0, M_design: 50.0}
  - name: rounding noise from an analysis
    origin: model-computed, 30 + 700 × 9² / 920
    given: {member: column, b: 460, t: 460, hef: 9, N: 700, M: 30, My: 1.2e-13}
    expect: {M_design: 91.63, Ma_y: 0.000}
  - name: nothing said of steel
    given: {member: wall, t: 140}
    expect: {reinforced_assumed: yes}
  - name: moment and eccentricity together
    given: {member: column, M: 50, e: 62.5}
    refused: M and e are both given
  - name: wall with a width of its own
    given: {member: wall, b: 2000}
    refused: a strip 1 m wide
  - name: wall bent in its own plane
    given: {member: wall, My: 5}
    refused: in its own plane
  - name: tension
    given: {N: -5}
    refused: does not cover tension
