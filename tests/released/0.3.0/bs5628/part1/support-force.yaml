clause: BS 5628-1:2005 24.2
title: Force on a lateral support
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

inputs:
  lateral_load:
    title: Load applied directly to the support
    symbol: H
    unit: kN
    min: 0 kN
    max: 100000 kN
    default: 0 kN

rules:
  support_force:
    title: Force that a lateral support must take
    symbol: H_support
    unit: kN
    formula: 0.025 * N + lateral_load

examples:
  - name: support force
    origin: model-computed, 0.025 × 800 + 5
    given: {N: 800, lateral_load: 5}
    expect: {support_force: 25.0}
