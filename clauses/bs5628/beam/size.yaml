clause: BS 5628-2:2005, beams
title: The size and span of a beam
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too.
inputs:
  clear_span: {title: Clear span, symbol: L_c, unit: m, min: 0.1 m, max: 30 m}
  bearing_length:
    title: Length of the shorter bearing
    symbol: l_b
    unit: mm
    min: 20 mm
    max: 10000 mm
    help: A cantilever needs none.
  cantilever: {title: The beam is a cantilever, one_of: [yes, no], default: no}
  b: {title: Width, unit: mm, min: 40 mm, max: 10000 mm}
  depth: {title: Overall depth, symbol: h, unit: mm, min: 40 mm, max: 10000 mm}

rules:
  support_offset:
    title: From the face of a support to its reaction
    symbol: a_0
    unit: mm
    cases:
      - {when: cantilever, then: d / 2, says: ""}
      - {otherwise: "min(d, bearing_length) / 2", says: ""}
  effective_span:
    title: Effective span
    symbol: L
    unit: m
    cases:
      - {when: cantilever, then: clear_span + support_offset, says: ""}
      - {otherwise: clear_span + 2 * support_offset, says: ""}

refusals:
  steel_outside_the_beam:
    when: d >= depth
    about: [d, depth]
    text: d is {d}, which puts the steel outside a beam {depth} deep. Check d and depth.
  deep_beam:
    when: not cantilever and depth > effective_span / 2
    about: [depth, clear_span]
    text: >
      depth is {depth}, over half the span of {effective_span}, so this is a deep beam, which is not covered. Count
      fewer courses in depth and d, and the rest as load.
  deep_cantilever:
    when: cantilever and depth > effective_span
    about: [depth, clear_span]
    text: >
      depth is {depth}, more than the span of {effective_span}, so this is a deep beam, which is not covered. Count
      fewer courses in depth and d, and the rest as load.

examples:
  - name: a bearing shorter than d, and the deepest beam
    origin: model-computed, 1.8 + 0.2
    given: {clear_span: 1.8, bearing_length: 200, d: 900, depth: 1000}
    expect: {support_offset: 100.0, effective_span: 2.000}
  - name: a bearing longer than d
    origin: model-computed, 3 + 0.35
    given: {clear_span: 3, bearing_length: 600, d: 350, depth: 440}
    expect: {effective_span: 3.350}
  - name: the deepest cantilever
    origin: model-computed, 0.4 + 0.4 / 2
    given: {clear_span: 0.4, cantilever: yes, d: 400, depth: 600}
    expect: {effective_span: 0.6000}
  - {name: a deep beam, given: {clear_span: 1.8, bearing_length: 200, d: 900, depth: 1001}, refused: over half the span}
  - {name: a deep cantilever, given: {clear_span: 0.4, cantilever: yes, d: 400, depth: 601}, refused: more than the span}
  - {name: steel below the beam, given: {d: 440, depth: 440}, refused: outside a beam}
