clause: EN 1996-1-1 2.4.3
title: Partial factor for masonry
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

# What is not given is assumed at its worst.
inputs:
  gamma_m:
    title: Partial factor for masonry
    symbol: γ_M
    min: 1
    max: 10
    in_other_codes: Each code pairs its own factor with its own strengths and loads.
    if_not_given:
      cases:
        - when: unit_category is II
          then: gamma_m_table(category_II, execution_class)
        - when: designed_mortar
          then: gamma_m_table(category_I_with_designed_mortar, execution_class)
        - otherwise: gamma_m_table(category_I, execution_class)
  unit_category: {title: Category of the masonry units, one_of: [I, II], also_written: {1: I, 2: II}, default: II}
  designed_mortar: {title: The mortar is designed and not prescribed, one_of: [yes, no], default: no}
  execution_class: {title: Class of execution control, symbol: class, min: 1, max: 5, whole: yes, default: 5}

tables:
  gamma_m_table:
    title: Partial factors for masonry
    symbol: γ_M
    column_title: class
    columns: [1, 2, 3, 4, 5]
    rows:
      category_I_with_designed_mortar: [1.5, 1.7, 2.0, 2.2, 2.5]
      category_I: [1.7, 2.0, 2.2, 2.5, 2.7]
      category_II: [2.0, 2.2, 2.5, 2.7, 3.0]

examples:
  - {name: nothing known of the materials, given: {}, expect: {gamma_m: 3.0}}
  - {name: designed mortar, given: {unit_category: I, designed_mortar: yes, execution_class: 2}, expect: {gamma_m: 1.7}}
  - {name: prescribed mortar, given: {unit_category: I, execution_class: 2}, expect: {gamma_m: 2.0}}
