clause: EN 1996-1-1 5.5.1
title: Restraint from a floor on one side
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  enhanced_by_one_floor:
    title: The support is entered as enhanced, with a floor on one side alone
    inline: yes
    formula: support is given and support is enhanced and ((has_floor and not has_floor2) or (has_floor2 and not has_floor))
  lone_bearing_is_known:
    title: That floor's bearing is given
    inline: yes
    formula: bearing is given or (has_floor2 and bearing2 is given)
  bearing_of_lone_floor:
    title: Bearing of the one floor
    unit: mm
    inline: yes
    cases:
      - {when: has_floor, then: bearing}
      - otherwise: bearing2
  lone_floor_bears_too_little:
    title: That floor bears on under two thirds of the thickness
    inline: yes
    formula: enhanced_by_one_floor and lone_bearing_is_known and bearing_of_lone_floor < 2 * t / 3
  support_that_counts:
    title: Support that counts
    one_of: [enhanced, simple, none]
    cases:
      - when: lone_floor_bears_too_little
        title: a short bearing
        says: "The one floor bears {bearing_of_lone_floor}, under two thirds of the thickness, so the support is simple"
        then: simple
      - {otherwise: support, inline: yes}

examples:
  - name: one floor that gives simple support
    origin: model-computed, 93 mm against 2 × 140 / 3
    given: {t: 140, support: enhanced, Gk_floor: 10, bearing: 93}
    expect: {support_that_counts: simple}
  - name: two floors with short bearings
    given: {t: 140, support: enhanced, Gk_floor: 10, Gk_floor2: 10, bearing: 70}
    expect: {support_that_counts: enhanced}
