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

notes:
  lateral_load_bends_nothing:
    when: lateral_load is given and lateral_load > 0
    warning: yes
    text: >
      The load of {lateral_load} only adds to the force on the support. It does not bend the member, so any moment
      from it belongs in M.

examples:
  - name: support force
    origin: model-computed, 0.025 × 800 + 5
    given: {N: 800, lateral_load: 5}
    expect: {support_force: 25.0}
  - name: a load on the support is no load on the member
    given: {lateral_load: 100 kN}
    expect: {lateral_load_bends_nothing: yes}
