clause: BS 5628-2:2005, choice of steel
title: Steel required, and bars
source: This pack's own method
status: interpretation

parameters:
  pi: {title: Ratio of a circle's circumference to its diameter, symbol: π, value: 3.141592653589793}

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
    title: Steel required, a face or a metre
    symbol: A_s,req
    unit: mm2
    decimals: 1
    applies_when: steel_needed and not steel_given
    solve:
      for: As
      such_that: resistance(As, As) >= M_design
      from: least_force * gamma_ms / (0.83 * fy)
      to: width * depth / 2
      steps_at: switch_area
      if_none: no area of steel is enough
  column_area:
    title: Area of the bars at each face
    takes: {option: column_bars}
    symbol: A_s,prov
    unit: mm2
    decimals: 1
    formula: column_bars(option, count) * pi * column_bars(option, diameter)^2 / 4
  wall_area:
    title: Area of the bars
    takes: {option: wall_bars}
    symbol: A_s,prov
    unit: mm2
    decimals: 1
    formula: b / wall_bars(option, spacing) * pi * wall_bars(option, diameter)^2 / 4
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
        is_enough(column_area(option)) and (column_bars(option, count) = 2 or not bends_both_ways)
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
    applies_when: >
      As_required applies and
      ((member is column and column_choice applies) or (member is wall and wall_choice applies))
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
    applies_when: steel_needed and not steel_given
    require: bars applies
    advice: No bars in the table are enough. Enlarge the section.

# The first row that passes is chosen, so keep the rows in order of area.
tables:
  column_bars:
    title: Bars for columns
    columns: {count: number, diameter: mm}
    column_symbols: {count: n, diameter: φ}
    rows:
      2 × 12 mm each face: [2, 12]
      3 × 12 mm each face: [3, 12]
      2 × 16 mm each face: [2, 16]
      4 × 12 mm each face: [4, 12]
      3 × 16 mm each face: [3, 16]
      2 × 20 mm each face: [2, 20]
      4 × 16 mm each face: [4, 16]
      3 × 20 mm each face: [3, 20]
      2 × 25 mm each face: [2, 25]
      4 × 20 mm each face: [4, 20]
      3 × 25 mm each face: [3, 25]
      4 × 25 mm each face: [4, 25]
  wall_bars:
    title: Bars for walls
    columns: {diameter: mm, spacing: mm}
    column_symbols: {diameter: φ, spacing: s}
    rows:
      10 mm at 500 mm: [10, 500]
      10 mm at 450 mm: [10, 450]
      10 mm at 400 mm: [10, 400]
      10 mm at 350 mm: [10, 350]
      12 mm at 500 mm: [12, 500]
      12 mm at 450 mm: [12, 450]
      10 mm at 300 mm: [10, 300]
      12 mm at 400 mm: [12, 400]
      10 mm at 250 mm: [10, 250]
      12 mm at 350 mm: [12, 350]
      12 mm at 300 mm: [12, 300]
      10 mm at 200 mm: [10, 200]
      16 mm at 500 mm: [16, 500]
      16 mm at 450 mm: [16, 450]
      12 mm at 250 mm: [12, 250]
      16 mm at 400 mm: [16, 400]
      10 mm at 150 mm: [10, 150]
      12 mm at 200 mm: [12, 200]
      16 mm at 350 mm: [16, 350]
      20 mm at 500 mm: [20, 500]
      16 mm at 300 mm: [16, 300]
      20 mm at 450 mm: [20, 450]
      12 mm at 150 mm: [12, 150]
      10 mm at 100 mm: [10, 100]
      20 mm at 400 mm: [20, 400]
      16 mm at 250 mm: [16, 250]
      20 mm at 350 mm: [20, 350]
      25 mm at 500 mm: [25, 500]
      16 mm at 200 mm: [16, 200]
      20 mm at 300 mm: [20, 300]
      25 mm at 450 mm: [25, 450]
      12 mm at 100 mm: [12, 100]
      25 mm at 400 mm: [25, 400]
      20 mm at 250 mm: [20, 250]
      16 mm at 150 mm: [16, 150]
      25 mm at 350 mm: [25, 350]
      20 mm at 200 mm: [20, 200]
      25 mm at 300 mm: [25, 300]
      25 mm at 250 mm: [25, 250]
      16 mm at 100 mm: [16, 100]
      20 mm at 150 mm: [20, 150]
      25 mm at 200 mm: [25, 200]
      20 mm at 100 mm: [20, 100]
      25 mm at 150 mm: [25, 150]
      25 mm at 100 mm: [25, 100]

examples:
  - name: slender column, steel designed
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 13.043, classification: slender, Ma: 31.304, M_design: 81.304, ex: 101.63,
       Nd: 667.52, reinforcement: designed, As_required: 333.2, bars: 3 × 12 mm each face,
       verdict: pass}
  - name: wall bars
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 20, M: 10}
    expect: {As_provided: 314.16, Md: 10.831, verdict: pass}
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
