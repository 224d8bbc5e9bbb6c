clause: EN 1996-1-1 6.1.2.1
title: Design strength and stiffness
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

parameters:
  E_over_fk: {title: Elastic modulus over fk, clause: EN 1996-1-1 3.7.2, symbol: K_E, value: 1000}

rules:
  wall_length_taken_as:
    title: Length of the wall, for the small-area factor
    one_of: [long]
    labels: {long: taken as long}
    cases: [{otherwise: long, assumed: yes}]
  fd:
    title: Design compressive strength
    symbol: f_d
    unit: N/mm2
    cases:
      - when: member is column and b * t < small_plan_area_limit
        title: a small column
        then: fd_of_a_small_area(b)
      - when: member is wall and length is given and length_under_load * t < small_plan_area_limit
        title: a small plan area
        then: fd_of_a_small_area(length_under_load)
      - when: member is wall and length is not given and wall_length_taken_as is long
        title: a wall taken as long
        says: No length is given, so the wall is taken as long, with no reduction for a small plan area
        then: fk / gamma_m
      - otherwise: fk / gamma_m
        says: ""
  small_plan_area_limit: {title: Plan area under which fd is reduced, unit: m2, inline: yes, formula: 0.1 m2}
  fd_of_a_small_area:
    title: Design compressive strength of a small plan area
    takes: {length: m}
    unit: N/mm2
    inline: yes
    formula: (0.7 + 3 * length * t / 1 m2) * fk / gamma_m
  E: {title: Elastic modulus, clause: EN 1996-1-1 3.7.2, unit: N/mm2, inline: yes, formula: E_over_fk * fk}

examples:
  - name: a short length of wall
    origin: model-computed, (0.7 + 3 × 0.06) × 5 / 2
    given: {t: 100, length: 0.6, fk: 5, gamma_m: 2}
    expect: {fd: 2.200, E: 5000}
  - name: a small column
    origin: model-computed, (0.7 + 3 × 0.215 × 0.3) × 5 / 2
    given: {member: column, b: 300, t: 215, fk: 5, gamma_m: 2}
    expect: {fd: 2.234}
  - name: a wall of no stated length
    origin: model-computed, 5 / 2
    given: {t: 100, fk: 5, gamma_m: 2}
    expect: {wall_length_taken_as: long, fd: 2.500}
  - name: the least plan area
    origin: model-computed, (0.7 + 3 × 0.04) × 5 / 2
    given: {t: 100, length: 0.4, fk: 5, gamma_m: 2}
    expect: {fd: 2.050}
  - name: a plan area that takes no reduction
    origin: model-computed, 5 / 2
    given: {t: 100, length: 1, fk: 5, gamma_m: 2}
    expect: {fd: 2.500}
