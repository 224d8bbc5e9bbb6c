clause: BS 5628-1:2005 32
title: The edges of a panel, and how it spans
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The ec6 pack uses this file too.
inputs:
  top:
    title: Top edge
    one_of: [free, simple, continuous]
    also_written: {fixed: continuous, pinned: simple, SS: simple, simply supported: simple}
    expected: yes
  bottom:
    title: Bottom edge
    one_of: [free, simple, continuous]
    also_written: {fixed: continuous, pinned: simple, SS: simple, simply supported: simple}
    expected: yes
  left:
    title: Left edge
    one_of: [free, simple, continuous]
    also_written: {fixed: continuous, pinned: simple, SS: simple, simply supported: simple}
    expected: yes
  right:
    title: Right edge
    one_of: [free, simple, continuous]
    also_written: {fixed: continuous, pinned: simple, SS: simple, simply supported: simple}
    expected: yes

rules:
  free_side: {title: A side is free, inline: yes, formula: left is free or right is free}
  free_sides: {title: Both sides are free, inline: yes, formula: left is free and right is free}
  fixed_side: {title: A side is continuous, inline: yes, formula: left is continuous or right is continuous}
  fixed_sides: {title: Both sides are continuous, inline: yes, formula: left is continuous and right is continuous}
  fixed_end: {title: The top or bottom is continuous, inline: yes, formula: top is continuous or bottom is continuous}
  fixed_ends: {title: The top and bottom are continuous, inline: yes, formula: top is continuous and bottom is continuous}
  shape:
    title: Height over length
    symbol: r
    applies_when: not free_sides
    formula: h / length
  span:
    title: How the panel spans
    one_of: [both_ways, vertically, horizontally, cantilever]
    labels: {cantilever: as a cantilever}
    cases:
      - when: bottom is not free and top is free and (free_sides or shape < least_shape)
        then: cantilever
        title: as a cantilever
        status: interpretation
      - when: free_sides or shape < least_shape
        then: vertically
        title: vertically
        status: interpretation
      - when: shape > greatest_shape
        then: horizontally
        title: horizontally
        status: interpretation
      - otherwise: both_ways
        says: The panel spans both ways
  support_case:
    title: Support case
    one_of: [A, B, C, D, E, F, G, H, I, J, K, L]
    applies_when: span is both_ways
    cases:
      - {when: top is free and not fixed_side, then: A, says: "Case A: a free top, and simple sides"}
      - {when: top is free and not fixed_sides, then: B, says: "Case B: a free top, and one continuous side"}
      - {when: top is free and not fixed_end, then: C, says: "Case C: a free top, and continuous sides"}
      - {when: top is free, then: D, says: "Case D: a free top, and three continuous edges"}
      - {when: free_side and not fixed_side, then: J, says: "Case J: one free side, and the other simple"}
      - {when: free_side and not fixed_end, then: K, says: "Case K: one free side, and the other continuous"}
      - {when: free_side, then: L, says: "Case L: one free side, with the other and the top or bottom continuous"}
      - {when: not fixed_side, then: E, says: "Case E: four supported edges, with simple sides"}
      - {when: not fixed_sides, then: F, says: "Case F: four supported edges, with one side continuous"}
      - {when: not fixed_end, then: G, says: "Case G: four supported edges, with continuous sides"}
      - {when: not fixed_ends, then: H, says: "Case H: three continuous edges, and one simple"}
      - {otherwise: I, says: "Case I: four continuous edges"}

notes:
  panel_outside_the_table:
    title: A panel outside the table
    status: interpretation
    when: not free_sides and span is not both_ways
    warning: yes
    text: >
      The panel is outside the table of moment coefficients: its height is {shape} times its length, and the
      table runs from {least_shape} to {greatest_shape}. It was taken to span one way, {span}. A panel just
      inside the table may carry several times as much.
  continuity_not_counted:
    title: Continuity that no case has
    status: interpretation
    when: >
      (span is vertically and fixed_end) or (span is horizontally and fixed_side) or
      (span is both_ways and fixed_end and not (fixed_sides or (support_case is L and not fixed_ends)))
    text: A continuous edge counts as simple here, since no case has this mix of edges. That is on the safe side.

refusals:
  free_bottom:
    when: bottom is free
    about: bottom
    text: bottom is free, which no support case covers. Support the bottom edge.
  free_corner:
    when: top is free and free_side and not free_sides
    about: [top, left, right]
    text: >
      top is free and so is one of left and right, which no support case covers. Support one of them,
      or check a cantilever with both sides free.
  cantilever_on_a_hinge:
    when: bottom is simple and span is cantilever and (free_sides or not free_side)
    about: bottom
    text: >
      bottom is simple, but the top is free and the sides are free or too far apart to help, so the
      panel is a cantilever. Support the top, or make the bottom continuous.
  tall_with_a_free_side:
    when: free_side and top is not free and span is horizontally
    about: [left, right, h]
    text: >
      h is {shape} times length, which is past the table, and left or right is free. Support that
      side, or check the panel with both sides free.
  too_thick_for_a_panel:
    when: t >= min(h, length)
    about: t
    text: t is {t}, no less than the height or the length. Check all three.

examples:
  - name: support case A
    given: {h: 3, length: 4, top: free, bottom: continuous, left: simple, right: simple}
    expect: {support_case: A, continuity_not_counted: yes}
  - name: support case B
    given: {h: 3, length: 4, top: free, bottom: simple, left: simple, right: continuous}
    expect: {support_case: B, continuity_not_counted: no}
  - name: support case C
    given: {h: 3, length: 4, top: free, bottom: simple, left: continuous, right: continuous}
    expect: {support_case: C, continuity_not_counted: no}
  - name: support case D
    given: {h: 3, length: 4, top: free, bottom: continuous, left: continuous, right: continuous}
    expect: {support_case: D, continuity_not_counted: no}
  - name: support case E
    given: {h: 3, length: 4, top: simple, bottom: simple, left: simple, right: simple}
    expect: {support_case: E, continuity_not_counted: no}
  - name: support case F
    given: {h: 3, length: 4, top: continuous, bottom: continuous, left: simple, right: continuous}
    expect: {support_case: F, continuity_not_counted: yes}
  - name: support case G
    given: {h: 3, length: 4, top: simple, bottom: simple, left: continuous, right: continuous}
    expect: {support_case: G, continuity_not_counted: no}
  - name: support case H
    given: {h: 3, length: 4, top: continuous, bottom: simple, left: continuous, right: continuous}
    expect: {support_case: H, continuity_not_counted: no}
  - name: support case I
    given: {h: 3, length: 4, top: continuous, bottom: continuous, left: continuous, right: continuous}
    expect: {support_case: I, continuity_not_counted: no}
  - name: support case J
    given: {h: 3, length: 4, top: simple, bottom: simple, left: free, right: simple}
    expect: {support_case: J, continuity_not_counted: no}
  - name: support case K
    given: {h: 3, length: 4, top: simple, bottom: simple, left: continuous, right: free}
    expect: {support_case: K, continuity_not_counted: no}
  - name: support case L
    given: {h: 3, length: 4, top: continuous, bottom: continuous, left: free, right: continuous}
    expect: {support_case: L, continuity_not_counted: yes}
  - name: a panel too long for the table
    given: {h: 2.9, length: 10, top: simple, bottom: simple, left: simple, right: simple}
    expect: {span: vertically, panel_outside_the_table: yes}
  - name: a panel at the end of the table
    given: {h: 3, length: 10, top: simple, bottom: simple, left: simple, right: simple}
    expect: {span: both_ways, panel_outside_the_table: no}
  - name: a panel too tall for the table
    given: {h: 4.2, length: 2, top: simple, bottom: simple, left: simple, right: simple}
    expect: {span: horizontally, panel_outside_the_table: yes}
  - {name: a free bottom, given: {bottom: free}, refused: bottom is free}
  - {name: a free corner, given: {top: free, bottom: simple, left: free, right: simple}, refused: top is free and so is one}
  - name: a long wall with a free top
    given: {h: 1.5, length: 6, top: free, bottom: simple, left: simple, right: simple}
    refused: is a cantilever
  - name: a tall panel with a free side
    given: {h: 4.5, length: 2, top: simple, bottom: simple, left: free, right: simple}
    refused: past the table
  - {name: a panel as thick as it is long, given: {t: 500, h: 3, length: 0.4}, refused: no less than}
