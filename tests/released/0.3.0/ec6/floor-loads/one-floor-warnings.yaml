clause: EN 1996-1-1 5.5.1
title: Warnings on restraint from one floor
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

notes:
  enhanced_support_not_counted:
    when: hef is not given and lone_floor_bears_too_little
    warning: yes
    text: >
      The support was entered as enhanced, but is taken as simple, with ρ2 = 1. There is a floor on one side
      alone, and its bearing of {bearing_of_lone_floor} is under two thirds of the thickness of {t}.
  enhanced_support_not_confirmed:
    when: hef is not given and enhanced_by_one_floor and not lone_bearing_is_known
    warning: yes
    text: >
      The support is taken as enhanced, as entered. With a floor on one side alone, that needs a bearing of two
      thirds of the thickness, and no bearing is given. A floor on hangers gives simple support.
    hint: Give bearing, or set support to simple.

examples:
  - name: one floor with a short bearing
    origin: model-computed, 75 mm against 2 × 140 / 3
    given: {combination: All loaded, t: 140, h: 3, support: enhanced, Gk: 70, Qk: 15, Gk_floor: 10, bearing: 75}
    expect: {rho_2: 1, hef: 3.000, enhanced_support_not_counted: yes}
  - name: one floor on face 2 with a short bearing
    origin: model-computed, 90 mm against 2 × 140 / 3
    given: {combination: All loaded, t: 140, h: 3, support: enhanced, Gk: 70, Qk: 15, Qk_floor2: 5, bearing: 140, bearing2: 90}
    expect: {rho_2: 1, enhanced_support_not_counted: yes}
  - name: one floor bearing on exactly two thirds
    origin: model-computed, 0.75 × 3
    given: {combination: All loaded, t: 150, h: 3, support: enhanced, Gk: 70, Qk: 15, Gk_floor: 10, bearing: 100}
    expect: {hef: 2.250, enhanced_support_not_counted: no, enhanced_support_not_confirmed: no}
  - name: one floor whose bearing is not given
    origin: model-computed, 0.75 × 3
    given: {combination: All loaded, t: 140, h: 3, support: enhanced, Gk: 70, Qk: 15, Gk_floor: 10, e_floor: 95}
    expect: {hef: 2.250, enhanced_support_not_confirmed: yes}
