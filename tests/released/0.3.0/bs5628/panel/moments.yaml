clause: BS 5628-1:2005 32
title: Moments of resistance of a panel
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

inputs:
  gamma_m_flexure:
    title: Partial factor for masonry in flexure
    source: One textbook method, known at second hand
    status: unverified
    symbol: γ_m,f
    min: 1
    max: 10
    if_not_given:
      cases:
        - {when: control is given and control is special, then: 2.5, says: Under special control}
        - {when: control is given, then: 3, says: Under normal control}
        - {otherwise: 3, assumed: yes}

rules:
  weight_stress:
    title: Stress from the leaf's own weight
    unit: N/mm2
    inline: yes
    cases:
      - {when: span is cantilever, then: density * h}
      - otherwise: density * h / 2
  gd:
    title: Design vertical stress in the first leaf
    symbol: g_d
    unit: N/mm2
    applies_when: dead_load_on_the_panel > 0 or density > 0
    cases:
      - when: dead_load_on_the_panel > 0
        title: a load on top
        says: It counts up to 0.15 of the design strength, as in Eurocode 6
        status: interpretation
        then: min(0.9 * (dead_load_on_the_panel / (b * t) + weight_stress), 0.15 * fk / gamma_m)
      - otherwise: 0.9 * weight_stress
        says: ""
  Z: {title: Section modulus, unit: mm3, formula: b * t^2 / 6}
  Z2: {title: Section modulus of the other leaf, symbol: Z_2, unit: mm3, formula: b * t2^2 / 6}
  M_par:
    title: Moment of resistance, failing parallel to the bed joints
    symbol: M_par
    unit: kNm
    cases:
      - {when: gd applies, then: (fkx_par / gamma_m_flexure + gd) * Z}
      - otherwise: fkx_par * Z / gamma_m_flexure
  M_perp:
    title: Moment of resistance, failing perpendicular to the bed joints
    symbol: M_perp
    unit: kNm
    formula: fkx_perp * Z / gamma_m_flexure
  M_par2:
    title: Moment of resistance of the other leaf, parallel
    symbol: M_par,2
    unit: kNm
    formula: fkx_par2 * Z2 / gamma_m_flexure
  M_perp2:
    title: Moment of resistance of the other leaf, perpendicular
    symbol: M_perp,2
    unit: kNm
    formula: fkx_perp2 * Z2 / gamma_m_flexure

notes:
  gamma_m_not_used_in_flexure:
    when: gamma_m is given and gamma_m_flexure is not given and gamma_m > gamma_m_flexure
    warning: yes
    text: >
      The partial factor of {gamma_m} that was given does not act in flexure, where the lower factor of
      {gamma_m_flexure} is assumed.
    hint: Give gamma_m_flexure.

# A panel needs fk only to limit what a load on top adds to M_par.
refusals:
  loaded_panel_not_one_block_thick:
    when: block_tables_do_not_fit and dead_load_on_the_panel > 0 and span is not horizontally
    about: [t, unit_width]
    text: >
      t is {t} and unit_width is {unit_width}, but the tables of fk are for masonry one block thick, and this pack
      has none for collar joints or for blocks laid flat. Give fk, which limits how much Gk helps.

examples:
  - name: a heavy load counts only in part
    origin: model-computed, 0.15 × 3.5 / 2.8, and (0.25 / 2.5 + 0.1875) × 100² / 6
    given: {span: vertically, t: 100, h: 3, Gk: 60, fk: 3.5, control: special, unit_category: II, fkx_par: 0.25}
    expect: {gd: 0.1875, gamma_m_flexure: 2.5, M_par: 0.4792}
  - {name: normal control in flexure, given: {control: normal}, expect: {gamma_m_flexure: 3.0}}
  - {name: a given factor above that in flexure, given: {gamma_m: 3.5}, expect: {gamma_m_not_used_in_flexure: yes}}
  - {name: a given factor equal to that in flexure, given: {gamma_m: 3}, expect: {gamma_m_not_used_in_flexure: no}}
  - name: a loaded panel two blocks thick
    given: {span: vertically, t: 215, Gk: 20, unit_type: concrete_block, unit_width: 100}
    refused: Give fk
  - name: an unloaded panel two blocks thick
    origin: model-computed, (0.25 − 0.1 × 115 / 150) / 3 × 215² / 6
    given: {span: vertically, t: 215, unit_type: concrete_block, unit_strength: 7.3, mortar: iii, unit_height: 215, unit_width: 100}
    expect: {M_par: 0.4451}
