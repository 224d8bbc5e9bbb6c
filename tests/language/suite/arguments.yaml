title: An argument that the case taken never uses is not needed

inputs:
  shape: {one_of: [square, oblong, round, other]}
  b: {unit: mm}
  d: {unit: mm}
  n: {}
  wide: {one_of: [yes, no]}
rules:
  area_of:
    takes: {kind: [square, oblong, round, other], width: mm, depth: mm}
    unit: mm2
    cases:
      - {when: kind is square, then: width^2}
      - {when: kind is oblong, then: width * depth}
      - {when: kind is round and width > 0 mm, then: 0.75 * width^2}
  area: {unit: mm2, formula: "area_of(shape, b, d)"}
  passed_on: {takes: {x: mm, y: mm}, unit: mm2, formula: "2 * area_of(shape, x, y)"}
  twice: {unit: mm2, formula: "passed_on(b, d)"}
  share: {unit: mm, formula: d / n}
  shared_area: {unit: mm2, formula: "area_of(shape, b, share)"}
  used_later: {unit: mm2, formula: "area_of(shape, b, share) + share * b"}
  nested: {unit: mm2, formula: "area_of(shape, b, area_of(oblong, b, d) / b)"}
  side_for:
    takes: {target: mm2, flag: [yes, no]}
    unit: mm
    solve: {for: x, such_that: "area_of(shape, x, scale(flag)) = target", from: 1 mm, to: 500 mm}
  scale:
    takes: {flag: [yes, no]}
    unit: mm
    cases: [{when: flag, then: 20 mm}, {otherwise: 10 mm}]
  sides: {unit: mm, formula: "side_for(400 mm2, no) + side_for(400 mm2, wide)"}

examples:
  - given: {shape: square, b: 10}
    expect: {area: 100, twice: 200, shared_area: 100, nested: 100}
  - given: {shape: oblong, b: 10, d: 30, n: 2}
    expect: {area: 300, twice: 600, shared_area: 150, used_later: 300, nested: 300}
  - {given: {shape: oblong, b: 10}, expect: {area: 0}, refused: d}
  - {given: {shape: oblong, b: 10}, expect: {twice: 0}, refused: d}
  - {given: {shape: square, b: 10, d: 30, n: 0}, expect: {shared_area: 100}}
  - {given: {shape: square, b: 10, d: 30, n: 0}, expect: {used_later: 0}, refused: zero}
  - {given: {shape: oblong, b: 10, d: 30, n: 0}, expect: {shared_area: 0}, refused: zero}
  - {given: {shape: other, b: 10}, expect: {area: 0}, refused: no case}
  - {given: {shape: square}, expect: {sides: 40.00}}
  - {given: {shape: oblong, wide: yes}, expect: {sides: 60.00}}
  - {given: {shape: oblong}, expect: {sides: 0}, refused: wide}
