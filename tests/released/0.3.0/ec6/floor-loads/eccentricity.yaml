title: Eccentricity of the floors
source: The method of BS 5628-1, in place of the frame analysis of Annex C
status: interpretation

inputs:
  bearing: {title: Bearing of the floor, symbol: l_b, unit: mm, min: 5 mm, max: 10000 mm}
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
  N:
    title: Design vertical load at the top
    unit: kN
    cases:
      - {when: has_floor and has_floor2, then: load_on_the_masonry(load_above + floor_load + floor_load2)}
      - {when: has_floor, then: load_on_the_masonry(load_above + floor_load)}
      - {when: has_floor2, then: load_on_the_masonry(load_above + floor_load2)}
      - otherwise: load_on_the_masonry(load_above)
  M:
    title: Design moment at the top, positive towards face 1
    unit: kNm
    cases:
      - {when: has_floor and has_floor2, then: moment_on_the_masonry(floor_load * e_floor - floor_load2 * e_floor2)}
      - {when: has_floor, then: moment_on_the_masonry(floor_load * e_floor)}
      - {when: has_floor2, then: moment_on_the_masonry(-floor_load2 * e_floor2)}
      - {otherwise: 0 kNm, says: No floor bears on it}
  N_mid: {title: Design load at mid-height, symbol: N_m, unit: kN, formula: N + load_on_the_masonry(own_weight) / 2}
  M_mid: {title: Design moment at mid-height, symbol: M_m, unit: kNm, formula: M / 2}
  N_bottom: {title: Design load at the bottom, symbol: N_b, unit: kN, formula: N + load_on_the_masonry(own_weight)}
  M_bottom: {title: Design moment at the bottom, unit: kNm, inline: yes, formula: 0 kNm}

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
      {t: 140, h: 2.7, support: enhanced, fk: 6.4, density: 19, Gk: 45, Qk: 12, Gk_floor: 10, Qk_floor: 5,
       Gk_floor2: 6, Qk_floor2: 3, bearing: 70}
    expect: {utilisation: 0.51808, verdict: pass}
  - name: a floor on hangers
    origin: model-computed, 13.5 kN × 75 mm
    given: {combination: All loaded, t: 100, Gk: 10, Qk: 0, Gk_floor: 10, e_floor: 75}
    expect: {N: 27.00, M: 1.0125}
  - name: a floor on face 2 alone
    origin: model-computed, −13.5 kN × (50 − 90 / 3) mm
    given: {combination: All loaded, t: 100, Gk: 10, Qk: 0, Gk_floor2: 10, bearing: 90}
    expect: {N: 27.00, M: -0.2700}
  - name: no floor
    given: {combination: All loaded, t: 100, h: 2, density: 20, Gk: 10, Qk: 0}
    expect: {N_mid: 16.20, N_bottom: 18.90, M: 0}
  - name: bearings that overlap
    given: {t: 140, Gk_floor: 10, Gk_floor2: 10, bearing: 100}
    refused: add up to more than the thickness
  - name: a bearing longer than the wall is thick
    given: {t: 100, Gk_floor: 10, bearing: 150}
    refused: bearing is 150 mm
  - name: a second bearing longer than the wall is thick
    given: {t: 100, Gk_floor2: 10, bearing2: 150}
    refused: bearing2 is 150 mm
