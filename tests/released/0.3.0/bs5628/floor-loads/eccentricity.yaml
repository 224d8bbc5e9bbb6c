clause: BS 5628-1:2005 27
title: Eccentricity of the floors
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

inputs:
  bearing2:
    title: Bearing of floor 2
    symbol: l_b,2
    unit: mm
    min: 5 mm
    max: 10000 mm
    help: A floor that runs over the wall bears half the thickness on each side.
    default: bearing
  e_floor:
    title: Eccentricity of floor 1
    symbol: e_1
    unit: mm
    min: 0 mm
    max: 10000 mm
    help: It is measured from the centre, towards that floor. Give it for joists on hangers.
    if_not_given: {formula: t / 2 - bearing / 3}
  e_floor2:
    title: Eccentricity of floor 2
    symbol: e_2
    unit: mm
    min: 0 mm
    max: 10000 mm
    if_not_given: {formula: t / 2 - bearing2 / 3}

rules:
  bears: {title: Floor 1 bears on the masonry, inline: yes, formula: has_floor and e_floor is not given}
  bears2: {title: Floor 2 bears on the masonry, inline: yes, formula: has_floor2 and e_floor2 is not given}
  top_load:
    title: Design load at the top
    symbol: N_top
    unit: kN
    cases:
      - {when: has_floor and has_floor2, then: load_above + floor_load + floor_load2}
      - {when: has_floor, then: load_above + floor_load}
      - {when: has_floor2, then: load_above + floor_load2}
      - otherwise: load_above
  top_moment:
    title: Moment from the floors, positive towards face 1
    unit: kNm
    inline: yes
    cases:
      - {when: has_floor and has_floor2, then: floor_load * e_floor - floor_load2 * e_floor2}
      - {when: has_floor, then: floor_load * e_floor}
      - otherwise: -floor_load2 * e_floor2
  top_eccentricity:
    title: Eccentricity at the top
    symbol: e
    unit: mm
    cases:
      - when: top_load > 0 and (has_floor or has_floor2)
        says: ""
        then: top_moment / top_load
      - otherwise: 0 mm
        says: No floor loads the member
  N:
    title: Design vertical load
    status: interpretation
    unit: kN
    formula: load_on_the_masonry(top_load + own_weight)
  M:
    title: Design moment across t
    status: interpretation
    unit: kNm
    formula: N * top_eccentricity

refusals:
  bearings_overlap:
    when: bears and bears2 and bearing + bearing2 > t
    about: [bearing2, bearing]
    text: >
      bearing and bearing2 are {bearing} and {bearing2}, which add up to more than the thickness of
      {t}. For a floor that runs over the wall, give half the thickness for each.
  bearing_too_long:
    when: bears and bearing > t
    about: bearing
    text: bearing is {bearing}, more than the thickness of {t}. Check both.
  bearing2_too_long:
    when: bears2 and not bears and bearing2 > t
    about: [bearing2, bearing]
    text: bearing2 is {bearing2}, more than the thickness of {t}. Check both.

examples:
  - name: wall between two floors
    origin: model-computed
    given:
      {member: wall, reinforced: no, t: 140, h: 2.7, support: enhanced, fk: 6.4, density: 19, Gk: 45, Qk: 12,
       Gk_floor: 10, Qk_floor: 5, Gk_floor2: 6, Qk_floor2: 3, bearing: 70}
    expect: {N: 127.45, M: 0.44584, utilisation: 0.5683, load_case: All loaded, verdict: pass}
  - name: column with a beam on hangers
    origin: model-computed, 280 + 160 + 56 + 48 + 1.4 × 20 × 0.44² × 3, and 560.3 × 104 × 0.27 / 544
    given:
      {member: column, reinforced: no, b: 440, t: 440, h: 3, support: simple, fk: 15, density: 20, Gk: 200,
       Qk: 100, Gk_floor: 40, Qk_floor: 30, e_floor: 270}
    expect: {N: 560.3, M: 28.92, verdict: pass}
  - name: a floor on face 2 alone
    origin: model-computed, 50 − 90 / 3 = 20 mm, and −14 × 20 / 28
    given:
      {combination: All loaded, member: wall, t: 100, h: 2.4, density: 0, Gk: 10, Qk: 0, Gk_floor2: 10, bearing: 90}
    expect: {top_eccentricity: -10.00, M: -0.2800}
  - name: no floor
    given: {combination: All loaded, member: wall, t: 100, h: 2.4, density: 0, Gk: 10, Qk: 0}
    expect: {N: 14.00, M: 0}
  - name: bearings that overlap
    given: {t: 140, Gk_floor: 10, Gk_floor2: 10, bearing: 100}
    refused: add up to more than the thickness
  - name: a bearing longer than the wall is thick
    given: {t: 100, Gk_floor: 10, bearing: 150}
    refused: bearing is 150 mm
  - name: a second bearing longer than the wall is thick
    given: {t: 100, Gk_floor2: 10, bearing2: 150}
    refused: bearing2 is 150 mm
