title: The design loads
source: Conventions of this pack
status: sourced

# Moments of one sign compress the same face.
inputs:
  N:
    title: Design vertical load
    unit: kN
    min: 0 kN
    max: 100000 kN
    help: It acts at the top. Compression is positive; the pack does not cover tension.
    in_other_codes: Each code factors its loads differently, and floor-loads applies each one's own factors.
  M:
    title: Design moment across t
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    expected: yes
    help: It acts at the top. Or give the eccentricity e. Write 0 for an axial load.
    if_not_given: {applies_when: e is given, formula: N * e}
  e: {title: Eccentricity of the load across t, unit: mm, min: -50000 mm, max: 50000 mm}
  N_mid: {title: Design load at mid-height, symbol: N_m, unit: kN, min: 0 kN, max: 100000 kN, default: N}
  M_mid:
    title: Design moment at mid-height
    symbol: M_m
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    status: interpretation
    default: (M + M_bottom) / 2
  N_bottom: {title: Design load at the bottom, symbol: N_b, unit: kN, min: 0 kN, max: 100000 kN, default: N}
  M_bottom:
    title: Design moment at the bottom
    symbol: M_b
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    default: 0 kNm
  My:
    title: Design moment across b
    symbol: M_y
    unit: kNm
    min: -50000 kNm
    max: 50000 kNm
    help: It acts at the top of a column, and falls to nothing at the bottom.
    if_not_given:
      applies_when: member is column
      cases: [{otherwise: 0 kNm, assumed: yes}]

notes:
  load_falls_by_mid_height:
    status: interpretation
    when: N_mid is given and N is given and N_mid < N
    try: {N_mid: N}
    warning: yes
    text: N_mid is less than the load N at the top.
    hint: N_mid is the whole load at mid-height, and not what is added on the way down.
  load_falls_by_the_bottom:
    status: interpretation
    when: N_bottom is given and N is given and N_bottom < N
    try: {N_bottom: N}
    warning: yes
    text: N_bottom is less than the load N at the top.
    hint: N_bottom is the whole load at the bottom, and not what is added on the way down.

refusals:
  wall_bent_in_its_plane:
    when: member is wall and My is given and abs(My) > 1e-6 kNm
    about: My
    text: My would bend the wall in its own plane, which the pack does not check. Leave out My.
  moment_given_twice:
    when: M is given and e is given
    about: [e, M]
    text: M and e are both given. Give the moment or the eccentricity, not both.

figures:
  section:
    title: Section through the loaded masonry
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: t, height: 1.6 * t}
      - rectangle: {when: member is wall and t2 is given, x: 1.5 * t, y: 0 mm, width: t2, height: 1.6 * t, label: "Other leaf, with a nominal cavity"}
      - arrow:
          {when: N > 0 and abs(M) <= N * t, x: t / 2 - M / N, y: -0.5 * t, to_x: t / 2 - M / N, to_y: 0 mm,
           style: shaded, label: "{N} at the top"}
      - line: {x: t / 2, y: -0.15 * t, to_x: t / 2, to_y: 1.6 * t, style: faint}
      - dimension: {x: 0 mm, y: 1.6 * t, to_x: t, to_y: 1.6 * t}
      - dimension: {when: member is wall and t2 is given, x: 1.5 * t, y: 1.6 * t, to_x: 1.5 * t + t2, to_y: 1.6 * t}

examples:
  - {name: eccentricity in place of a moment, given: {N: 100, e: 20}, expect: {M: 2.000, M_mid: 1.000}}
  - {name: moment and eccentricity together, given: {M: 1, e: 20}, refused: M and e are both given}
  - name: loads that fall down the wall
    given: {N: 100, N_mid: 4, N_bottom: 8}
    expect: {load_falls_by_mid_height: yes, load_falls_by_the_bottom: yes}
  - name: loads that stay the same down the wall
    given: {N: 100, N_mid: 100, N_bottom: 100}
    expect: {load_falls_by_mid_height: no, load_falls_by_the_bottom: no}
  - {name: a wall bent in its own plane, given: {My: 5}, refused: in its own plane}
