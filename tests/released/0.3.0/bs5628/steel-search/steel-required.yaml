clause: BS 5628-2:2005, choice of steel
title: Steel required, and bars
source: This pack's own method
status: interpretation

rules:
  least_force:
    title: Least force in the steel of one face for N to balance
    unit: kN
    inline: yes
    cases:
      - when: member is wall or steel_load <= 0
        then: max(steel_load, 0 kN)
      - when: d1 < d2
        then: max(steel_load / 2, (steel_load * (depth / 2 - d1) - M_design) / (depth - d1 - d2))
      - otherwise: steel_load / 2
  As_required:
    title: Steel required, in a wall or at each face
    symbol: A_s,req
    unit: mm2
    decimals: 1
    rounds: up
    applies_when: steel_needed and not steel_given
    solve:
      for: As
      such_that: resistance(As, As) >= M_design
      from: least_force * gamma_ms / (0.83 * fy)
      to: width * depth / 2
      steps_at: switch_area
      if_none: no area of steel is enough
  is_enough:
    # More steel than is required can still fail, since Md steps where the method changes.
    title: The bars pass their own check
    takes: {As: mm2}
    inline: yes
    formula: As >= As_required and resistance(As, As) >= M_design
  column_choice:
    title: Bars for the column
    symbol: bars
    applies_when: member is column and As_required applies
    choose:
      first: option
      from: column_bars
      such_that: >
        is_enough(column_area(option)) and
        (not (bends_both_ways or load_cases_differ_in_axis) or column_bars(option, count) = 2)
      if_none: no bars in the table are enough
  wall_choice:
    title: Bars for the wall
    symbol: bars
    applies_when: member is wall and As_required applies
    choose:
      first: option
      from: wall_bars
      such_that: is_enough(wall_area(option))
      if_none: no bars in the table are enough
  bars:
    title: Bars
    applies_when: (member is column and column_choice applies) or (member is wall and wall_choice applies)
    inline: yes
    cases:
      - when: member is column
        then: column_choice
      - otherwise: wall_choice
  As_provided:
    title: Area of the chosen bars
    symbol: A_s,prov
    unit: mm2
    decimals: 1
    applies_when: bars applies
    inline: yes
    cases:
      - when: member is column
        then: column_area(column_choice)
      - otherwise: wall_area(wall_choice)

checks:
  bars_check:
    title: Suitable bars exist
    label: Choice of bars
    applies_when: steel_needed and not steel_given
    require: bars applies
    advice: No bars in the table are enough. Enlarge the section.

examples:
  - name: slender column, steel designed
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 13.043, classification: slender, Ma: 31.304, M_design: 81.304, ex: 101.63,
       Nd: 667.52, reinforcement: designed, As_required: 333.2, bars: 3 × 12 mm each face,
       verdict: pass}
  - name: column that no bars can save
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 250, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect: {As_required: 3105.6, bars: not applicable, verdict: fail, governing: bars_check}
  - name: wall that no steel can save
    origin: model-computed, 0.4 fd b d² is 15.7 kNm
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 0, M: 16}
    expect: {As_required: not applicable, verdict: fail}
  - name: axial load past the masonry, with equal cover
    origin: model-computed, 304 kN / 2 / 332 N/mm²
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1500, M: 0, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect: {As_required: 457.83, verdict: pass}
  - name: axial load past the masonry, with unequal cover
    origin: model-computed, 304 kN × 150 / 250 / 332 N/mm²
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1500, M: 0, fk: 13, fy: 460, d1: 80, d2: 130}
    expect: {As_required: 549.40, verdict: pass}
