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
    source: Hendry, Sinha and Davies, Design of Masonry Structures, 10.5.5
    takes: {As: mm2}
    unit: kN
    inline: yes
    formula: 0.83 * fy * As / gamma_ms
  steel_given:
    title: The steel is given
    inline: yes
    formula: (member is column and (As1 is given or As2 is given)) or (member is wall and As is given)

notes:
  steel_of_the_other_kind:
    when: >
      reinforced and
      ((member is column and As is given) or (member is wall and (As1 is given or As2 is given)))
    warning: yes
    text: Steel is given for the other kind of member, and is not counted.
    hint: A wall's steel is As, and a column's is As1 and As2.
  near_bars_depth_on_a_wall:
    source: This pack's own method
    status: interpretation
    when: reinforced and member is wall and d is not given and d1 is given and d1 != t / 2
    try: {d: d1}
    warning: yes
    text: d1 places a column's bars. This wall's steel is taken at its centre, and not at {d1}.
    hint: A wall's depth to its steel is d.
  far_bars_depth_on_a_wall:
    source: This pack's own method
    status: interpretation
    when: reinforced and member is wall and d is not given and d1 is not given and d2 is given and d2 != t / 2
    try: {d: t - d2}
    warning: yes
    text: d2 places a column's bars. This wall's steel is taken at its centre, and not {d2} from its far face.
    hint: A wall's depth to its steel is d.

doubts:
  wall_steel_on_a_column:
    title: A wall's steel, given for a column
    source: This pack's own method
    status: interpretation
    when: reinforced and member is column and As is given and not steel_given
    try: {As1: As, As: null}
    as_given: {As: null}
    text: As is a wall's steel, and is not counted in a column. It may be meant as the steel at each face.
    remedy: Give it as As1, or leave out As to have bars designed.
  column_steel_on_a_wall:
    title: A column's steel, given for a wall
    source: This pack's own method
    status: interpretation
    when: reinforced and member is wall and (As1 is given or As2 is given) and not steel_given
    try: {As: As2, As1: null, As2: null}
    as_given: {As1: null, As2: null}
    text: As1 and As2 are a column's steel, and are not counted in a wall. They may be meant as its steel.
    remedy: Give it as As, or leave out As1 and As2 to have bars designed.

examples:
  - name: design strength
    origin: model-computed, 13 / 2.3
    given: {fk: 13}
    expect: {fd: 5.652}
  - name: wall steel given for a column
    given: {member: column, As: 400}
    expect: {steel_of_the_other_kind: yes}
  - name: a wall's steel placed by d1
    given: {member: wall, t: 215, d1: 60, d2: 60}
    expect: {d: 107.5, near_bars_depth_on_a_wall: yes, far_bars_depth_on_a_wall: no}
  - name: a wall's steel placed by d2
    given: {member: wall, t: 215, d2: 160}
    expect: {near_bars_depth_on_a_wall: no, far_bars_depth_on_a_wall: yes}
  - name: a wall with a depth of its own beside a column's
    given: {member: wall, t: 215, d: 150, d1: 60}
    expect: {near_bars_depth_on_a_wall: no, far_bars_depth_on_a_wall: no}
  - name: too little steel, given as a wall's on a column
    given: {member: column, b: 440, t: 440, hef: 6.4, N: 40, M: 45, fk: 6.4, fy: 460, d1: 110, As: 226}
    refused: As1
  - name: too little steel, given as a column's on a wall
    given: {member: wall, t: 215, hef: 2.5, N: 10, M: 9, fk: 6.4, fy: 460, As1: 100}
    refused: Give it as As
