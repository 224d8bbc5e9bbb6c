clause: BS 5628-1:2005 32
title: Limiting dimensions of a panel
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# These go by the real edges, whichever support case is used.
rules:
  continuity:
    title: One for a continuous edge
    takes: {edge: [free, simple, continuous]}
    inline: yes
    cases: [{when: edge is continuous, then: 1}, {otherwise: 0}]
  continuous_edges:
    title: Continuous edges, of the top, bottom, left and right
    symbol: n_c
    formula: continuity(top) + continuity(bottom) + continuity(left) + continuity(right)
  area_limit:
    title: Greatest area
    symbol: A_max
    unit: m2
    applies_when: not free_sides
    cases:
      - when: (top is free or free_side) and continuous_edges >= 2
        says: Three edges are supported, and at least two are continuous
        then: 1500 * tef^2
      - when: top is free or free_side
        says: Three edges are supported, and fewer than two are continuous
        then: 1350 * tef^2
      - when: continuous_edges >= 3
        says: Four edges are supported, and at least three are continuous
        then: 2250 * tef^2
      - otherwise: 2025 * tef^2
        says: Four edges are supported, and fewer than three are continuous
  height_limit:
    title: Greatest height
    symbol: h_max
    unit: m
    cases:
      - {when: not free_sides, then: 50 * tef, inline: yes}
      - {when: top is not free, then: 40 * tef, says: Only the top and bottom are supported}
      - {otherwise: 12 * tef, title: a cantilever, says: Only the bottom is supported, status: unverified}

checks:
  area_check:
    title: The area is within the limit
    label: Area
    applies_when: not free_sides
    require: h * length <= area_limit
    ranked: no
    advice: Divide the panel, or thicken it.
  height_check:
    title: The height is within the limit
    label: Height
    require: h <= height_limit
    ranked: no
    advice: Divide the panel, or thicken it.
  length_check:
    title: The length is within the limit
    label: Length
    applies_when: not free_sides
    require: length <= 50 * tef
    ranked: no
    advice: Divide the panel, or thicken it.

notes:
  piers_only_stiffen:
    when: has_piers
    text: The piers count towards the limiting dimensions, and not towards the strength.

examples:
  - name: three edges, one of them continuous
    given: {t: 100, h: 3, length: 5.5, top: free, bottom: continuous, left: simple, right: simple}
    expect: {area_limit: 13.50, area_check: fail, length_check: fail}
  - name: three edges, two of them continuous
    given: {t: 100, h: 3, length: 5, top: simple, bottom: continuous, left: continuous, right: free}
    expect: {area_limit: 15.00, area_check: pass, length_check: pass}
  - name: four edges, three of them continuous
    given: {t: 100, h: 5.1, length: 4, top: continuous, bottom: continuous, left: continuous, right: simple}
    expect: {area_limit: 22.50, height_check: fail}
  - name: piers on a panel
    given: {pier_spacing: 3, pier_width: 440, pier_thickness: 215}
    expect: {piers_only_stiffen: yes}
