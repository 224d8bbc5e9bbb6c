clause: BS 5628-1, concentrated loads
title: Stress under the bearing
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

inputs:
  bearing_type:
    title: Type of bearing
    one_of: [plain, type_1, type_2]
    help: The standard's figures define the types, and this pack does not have them.
    default: plain

tables:
  bearing_factor:
    title: Increase in strength under a bearing
    symbol: k
    rows: {plain: 1, type_1: 1.25, type_2: 1.5}

rules:
  bearing_stress:
    title: Stress under the bearing
    symbol: σ_b
    unit: N/mm2
    formula: beam_load / (bearing_length * bearing_width) + wall_load / (b * t)
  bearing_strength:
    title: Design strength under the bearing
    symbol: f_b,d
    unit: N/mm2
    cases:
      - {when: member is wall, then: bearing_factor(bearing_type) * fk / gamma_m, says: ""}
      - {otherwise: fk / gamma_m, says: No increase is taken on a pier, status: interpretation}
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    cases:
      - {when: member is wall, then: "max(bearing_stress / bearing_strength, N / NR)", says: ""}
      - {otherwise: bearing_stress / bearing_strength, says: ""}

checks:
  bearing_check:
    title: The masonry under the bearing is not crushed
    label: Local stress
    require: bearing_stress <= bearing_strength
    advice: Use a larger padstone, or stronger masonry.

notes:
  plain_bearing:
    when: bearing_type is plain
    text: No increase in strength is taken under the bearing. One of type 1 or 2 would allow more.
    hint: Set bearing_type, if the bearing matches the standard's figure.
  type_not_checked:
    when: bearing_type is not plain
    text: The bearing is taken to be of {bearing_type}, as entered. Its shape is not checked against that type.

examples:
  - name: beam on a padstone
    origin: model-computed
    given:
      {t: 140, h: 2.6, support: enhanced, fk: 6.4, bearing_type: type_1, bearing_length: 440, bearing_width: 100,
       edge_distance: 600, Gk_beam: 30, Qk_beam: 20, Gk: 10, Qk: 2}
    expect:
      {spread_length: 2080, bearing_stress: 1.8047, bearing_strength: 2.2857, utilisation: 0.78955, verdict: pass}
  - name: beam straight on the blockwork
    origin: model-computed, 74 kN / (150 × 100) against 6.4 / 3.5
    given:
      {t: 140, h: 2.6, support: enhanced, fk: 6.4, bearing_length: 150, bearing_width: 100, edge_distance: 600,
       Gk_beam: 30, Qk_beam: 20}
    expect: {bearing_stress: 4.933, bearing_strength: 1.829, plain_bearing: yes, governing: bearing_check, verdict: fail}
  - name: a beam on a pier
    origin: Model-computed, as (1.4 × 22 + 1.6 × 30) / 200² against 6.4 / 3.5
    given:
      {member: column, b: 440, t: 440, fk: 6.4, Gk_beam: 22, Qk_beam: 30, bearing_length: 200, bearing_width: 200,
       bearing_type: type_2}
    expect: {bearing_stress: 1.970, bearing_strength: 1.829, utilisation: 1.077, NR: does not apply, verdict: fail}
