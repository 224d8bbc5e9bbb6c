clause: BS 5628-2:2005, choice of steel
title: Bars to choose from
source: This pack's own method
status: interpretation

# The language has its own pi, but stored amendments may cite this one.
parameters:
  pi: {title: Ratio of a circle's circumference to its diameter, symbol: π, value: 3.141592653589793}

rules:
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
  - name: wall bars
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 20, M: 10}
    expect: {As_provided: 314.16, Md: 10.831, verdict: pass}
