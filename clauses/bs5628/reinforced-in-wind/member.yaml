title: A reinforced member that spans upright
source: This pack's own method
status: interpretation

inputs:
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    if_not_given: {cases: [{otherwise: yes, inline: yes}]}

rules:
  # A column with no support across b alone is a cantilever for its slenderness, but still spans across t.
  top_is_free:
    title: The member spans as a cantilever
    inline: yes
    formula: (cantilever is given and cantilever) or (support applies and support is none)

refusals:
  not_reinforced:
    when: not reinforced
    about: reinforced
    text: reinforced is no, but this calculation rests on the steel. Check an unreinforced wall with external-wall.
  wall_without_its_steel:
    when: reinforced and member is wall and (As is not given or As = 0)
    about: As
    text: The wall has no steel, and none is designed here. Give As, and not a column's As1.
  column_without_its_steel:
    when: reinforced and member is column and (As1 is not given or As1 = 0)
    about: As1
    text: The column has no steel, and none is designed here. Give As1 for each face, and not a wall's As.
  steel_not_symmetrical:
    when: steel_is_given_unevenly
    about: [d, As2, d2]
    text: >
      The steel is not symmetrical, and wind reverses. Put it at the centre of a wall, or make As2 and d2 equal to
      As1 and d1 in a column.
  span_not_stated:
    when: hef is given and cantilever is not given and support does not apply
    about: cantilever
    text: Nothing says whether the top is held against the wind. Give cantilever, or support.
  free_top_said_to_be_held:
    when: not cantilever and support applies and support is none
    about: [cantilever, support]
    text: cantilever is no, but nothing supports the top. Set cantilever to yes, or give the support.
  height_of_a_cantilever:
    when: hef is given and hef >= 2 * h and not top_is_free
    about: [cantilever, hef]
    text: >
      hef is {hef}, at least twice h, which is a cantilever's, but the top is given as held. Set cantilever to yes,
      or check hef.

doubts:
  cantilever_with_the_height_of_a_span:
    title: A cantilever whose top is given a support
    when: top_is_free and hef is not given and support is not none
    try: {support: none}
    as_given: {hef: hef}
    text: The member is a cantilever, but its effective height is that of one whose top is held.
    remedy: Set support to none, or give hef.

notes:
  short_height_for_a_cantilever:
    when: top_is_free and hef < 2 * h and hef is given
    try: {hef: 2 * h}
    warning: yes
    text: The member is a cantilever, but hef is {hef}, less than twice its height.

examples:
  - {name: no steel against the wind, given: {reinforced: no}, refused: rests on the steel}
  - {name: a column's steel in a wall in wind, given: {member: wall, As1: 400}, refused: Give As}
  - {name: a wall in wind whose steel is 0, given: {member: wall, As: 0}, refused: has no steel}
  - {name: a wall's steel in a column in wind, given: {member: column, As: 400}, refused: Give As1}
  - {name: a column in wind whose steel is 0, given: {member: column, As1: 0}, refused: has no steel}
  - {name: steel off the centre in wind, given: {member: wall, t: 215, d: 160, As: 400}, refused: wind reverses}
  - {name: unequal faces in wind, given: {member: column, As1: 400, As2: 600}, refused: wind reverses}
  - {name: a top that may be free, given: {h: 3, hef: 3}, refused: Give cantilever}
  - {name: a free top that is no cantilever, given: {support: none, cantilever: no}, refused: nothing supports the top}
  - {name: the effective height of a cantilever, given: {h: 3, hef: 6, cantilever: no}, refused: at least twice h}
  - {name: a long effective height, given: {h: 3, hef: 5.99, cantilever: no}, expect: {top_is_free: no}}
  - name: a cantilever with a short effective height
    given: {h: 3, hef: 5.99, cantilever: yes}
    expect: {short_height_for_a_cantilever: yes}
  - name: a held top needs no more height
    given: {h: 3, hef: 3, cantilever: no}
    expect: {short_height_for_a_cantilever: no}
  - name: a cantilever with its full effective height
    given: {h: 3, hef: 6, cantilever: yes}
    expect: {top_is_free: yes, short_height_for_a_cantilever: no}
  - name: a cantilever that stands only if its top is held
    given:
      {member: column, b: 330, t: 330, h: 3.2, support: simple, cantilever: yes, fk: 8, fy: 500, density: 20, d1: 80,
       As1: 402, Gk: 10, Qk: 5, Wk: 0.5, Wk_uplift: 0, loaded_width: 1}
    refused: Set support to none
