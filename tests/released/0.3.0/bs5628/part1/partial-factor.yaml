clause: BS 5628-1, partial factor for materials
title: Partial factor for unreinforced masonry
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  gamma_m:
    title: Partial factor for unreinforced masonry
    symbol: γ_m
    min: 1
    max: 10
    if_not_given:
      cases:
        - when: unit_category is given or control is given
          then: gamma_m_table(control, unit_category)
        - otherwise: 3.5
          assumed: yes
  unit_category:
    title: Category of the masonry units
    one_of: [I, II]
    also_written: {1: I, 2: II}
  control:
    title: Category of construction control
    one_of: [special, normal]

tables:
  gamma_m_table:
    title: Partial factor by control and category
    symbol: γ_m
    row_title: control
    column_title: category of units
    columns: [I, II]
    rows:
      special: [2.5, 2.8]
      normal: [3.1, 3.5]

examples:
  - name: special control of category II units
    given: {control: special, unit_category: II}
    expect: {gamma_m: 2.80}
  - name: nothing known
    given: {}
    expect: {gamma_m: 3.50}
