clause: BS 5628-2:2005, several load cases
title: One section under several load cases
source: This pack's own method
status: sourced

# Each case names the faces from its own moment, so the steel must look the same from all of them.
rules:
  load_cases_differ_in_axis:
    title: The load cases bend the column about different axes
    inline: yes
    formula: >
      any_case(main_moment > 0 and bending_axis is across_b) and
      any_case(main_moment > 0 and bending_axis is across_t)
  load_cases_differ_in_sign:
    title: The load cases bend the member in opposite ways
    formula: >
      (any_case(M < 0 and size(M) > 0) and any_case(M > 0 and size(M) > 0)) or
      (any_case(My < 0 and size(My) > 0) and any_case(My > 0 and size(My) > 0))
  steel_is_given_unevenly:
    title: The steel or its cover differs between the faces
    formula: >
      (member is wall and d is given and d != t / 2) or
      (member is column and
       ((As1 is given and As2 is given and As1 != As2) or (d1 is given and d2 is given and d1 != d2)))

notes:
  another_load_case_needs_steel:
    when: reinforcement is minimum and any_case(steel_needed)
    warning: yes
    text: The masonry alone carries this load case, but another one needs the steel.
  load_cases_need_corner_bars:
    title: Steel taken as corner bars
    status: interpretation
    when: reinforced and steel_given and load_cases_differ_in_axis and any_case(steel_needed)
    warning: yes
    text: >
      The load cases bend the column about different axes, so its steel is taken as four equal corner
      bars. The result does not hold if some of it lies between the corners.

refusals:
  uneven_steel_bent_about_both_axes:
    when: reinforced and steel_is_given_unevenly and load_cases_differ_in_axis and any_case(steel_needed)
    about: [As2, d2]
    text: >
      The load cases bend the column about different axes, which needs four equal corner bars. Make
      As2 equal to As1, and d2 equal to d1.
  uneven_steel_bent_both_ways:
    when: reinforced and steel_is_given_unevenly and load_cases_differ_in_sign and any_case(steel_needed)
    about: [As2, d2, d]
    text: >
      The load cases bend the member in opposite ways, and its steel is not symmetrical. Make it
      symmetrical, or check each way as a member of its own, with the faces exchanged.

examples:
  - name: corner bars for cases about different axes
    origin: model-computed. Either case alone takes 3 × 12 mm, and 2 × 16 mm is the next row
    given:
      {member: column, b: 460, t: 460, hef: 4, fk: 13, fy: 460, d1: 130, N: 150,
       load_cases: {North wind: {M: 55}, East wind: {M: 0, My: 55}}}
    expect: {bars: 2 × 16 mm each face, verdict: pass}
  - name: a lightly bent case governs
    given:
      {member: column, b: 460, t: 460, hef: 4, fk: 13, fy: 460, d1: 130, As1: 982,
       load_cases: {Heavy: {N: 1100, M: 5}, Wind: {N: 150, M: 0, My: 40}}}
    expect: {load_case: Heavy, another_load_case_needs_steel: yes, load_cases_need_corner_bars: yes, verdict: pass}
  - name: uneven steel under cases about different axes
    given:
      {member: column, b: 460, t: 460, hef: 4, fk: 13, fy: 460, d1: 130, d2: 60, N: 150,
       load_cases: {North wind: {M: 45}, East wind: {M: 0, My: 45}}}
    refused: about different axes
  - name: uneven steel under opposite moments
    given:
      {member: wall, t: 190, d: 120, hef: 2, fk: 10, fy: 500, N: 10,
       load_cases: {Pressure: {M: 5}, Suction: {M: -3}}}
    refused: in opposite ways
