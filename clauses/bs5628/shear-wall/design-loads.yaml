clause: BS 5628-1:2005 18
title: Design loads on a shear wall
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The ec6 pack uses this file too.
rules:
  N_base:
    title: Design vertical load on the whole base
    symbol: N_base
    unit: kN
    formula: (gamma_G * Gk_base + gamma_Q * imposed_load_that_acts(Qk_base)) * length / b
  V:
    title: Design shear
    unit: kN
    cases:
      - {when: gamma_W applies, then: gamma_W * Vk_base, says: ""}
      - {otherwise: 0 kN, says: There is no wind}
  M_base:
    title: Design moment in the plane of the wall
    symbol: M_base
    unit: kNm
    cases:
      - {when: gamma_W applies, then: gamma_W * Mk_base, says: ""}
      - {otherwise: 0 kNm, says: There is no wind}

examples:
  - name: a shear wall in wind with its full load
    origin: model-computed, 1.2 × 50 × 4, 1.2 × 20 and 1.2 × 90
    given: {combination: Wind with full load, length: 4, Gk_base: 40, Qk_base: 10, Vk_base: 20, Mk_base: 90}
    expect: {N_base: 240.0, V: 24.00, M_base: 108.0}
