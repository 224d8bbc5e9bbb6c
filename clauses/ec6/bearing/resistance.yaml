clause: EN 1996-1-1 6.1.3
title: Resistance under the bearing
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  bearing_type:
    title: Type of bearing to BS 5628
    one_of: [plain, type_1, type_2]
    help: It plays no part here, and is accepted so that one file serves both codes.
    may_be_unused: yes

rules:
  end_distance:
    title: Distance to the nearer end of the wall
    unit: mm
    inline: yes
    cases:
      - {when: far_distance applies and far_distance < edge_distance, then: far_distance}
      - otherwise: edge_distance
  bearing_area: {title: Loaded area, symbol: A_b, unit: mm2, formula: bearing_length * bearing_width}
  area_ratio:
    title: Loaded area over effective area, at most 0.45
    symbol: r_A
    formula: min(bearing_area / (spread_length * t), 0.45)
  beta_limit: {title: Greatest enhancement, symbol: β_max, formula: "min(1.25 + end_distance / (2 * h), 1.5)"}
  beta:
    title: Enhancement factor
    symbol: β
    decimals: 3
    cases:
      - when: member is column
        says: None is taken on a pier
        status: interpretation
        then: 1
      - when: unit_group = 1
        says: ""
        then: max(1, min((1 + 0.3 * end_distance / h) * (1.5 - 1.1 * area_ratio), beta_limit))
      - otherwise: 1
        says: None, since the units are not of group 1
  NRdc:
    title: Resistance under the bearing
    symbol: N_Rdc
    unit: kN
    decimals: 1
    formula: beta * bearing_area * fd
  e_beam_limit: {title: Greatest eccentricity of the beam, symbol: e_max, unit: mm, formula: t / 4}
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    cases:
      - when: member is column
        title: a pier
        says: ""
        then: beam_load / NRdc
      - when: length is given
        title: with the top of the wall
        says: ""
        then: max(beam_load / NRdc, N_over_whole_length / NRd_top_of_wall, N_mid / NRd_mid)
      - otherwise: max(beam_load / NRdc, N_mid / NRd_mid)
        says: ""

checks:
  bearing_check:
    title: The masonry under the bearing is not crushed
    label: Load on the bearing
    require: beam_load <= NRdc
    advice: Use a larger padstone, or stronger masonry.
  beam_eccentricity_check:
    title: The beam's load is near enough the centre
    label: Eccentricity of the beam
    require: abs(e_beam) <= e_beam_limit
    ranked: no
    advice: Widen the bearing, or bring it nearer the centre of the wall.

notes:
  bearing_under_least_width:
    title: Least width of a bearing
    clause: EN 1996-1-1 8.1.6
    source: General knowledge of the code; no copy was at hand
    status: unverified
    when: bearing_width < 90 mm
    warning: yes
    text: The bearing reaches {bearing_width} onto the wall, and a concentrated load should bear on at least 90 mm.

examples:
  - name: beam on a clay wall
    origin: a test of the henri421/maconnerie project, with loads of our own
    given:
      {t: 200, h: 2.8, support: enhanced, fk: 7.3051, gamma_m: 2.2, unit_group: 1, bearing_length: 200,
       bearing_width: 200, edge_distance: 500, Gk_beam: 60, Qk_beam: 40}
    expect: {spread_length: 1508.3, beta: 1.3393, NRdc: 177.88, verdict: pass}
  - name: a narrow bearing on hollow units
    origin: model-computed, 200 × 80 × 5 / 2.5
    given:
      {t: 200, h: 2.8, support: simple, fk: 5, gamma_m: 2.5, unit_group: 2, bearing_length: 200, bearing_width: 80,
       edge_distance: 500, Gk_beam: 60, Qk_beam: 40}
    expect: {beta: 1.000, NRdc: 32.00, bearing_check: fail, beam_eccentricity_check: fail}
  - name: the other end is nearer
    given: {h: 2.5, length: 2, edge_distance: 1800, bearing_length: 200}
    expect: {beta_limit: 1.250}
  - {name: a bearing under 90 mm, given: {t: 140, bearing_width: 89}, expect: {bearing_under_least_width: yes}}
  - {name: a bearing of 90 mm, given: {t: 140, bearing_width: 90}, expect: {bearing_under_least_width: no}}
  - name: a beam on a pier
    origin: Model-computed, as 1.35 × 22 + 1.5 × 30 against 200² × 5 / 3
    given:
      {member: column, b: 440, t: 440, fk: 5, gamma_m: 3, Gk_beam: 22, Qk_beam: 30, bearing_length: 200,
       bearing_width: 200, e_beam: 0}
    expect: {beam_load: 74.70, NRdc: 66.67, utilisation: 1.1205, Phi_mid: does not apply, verdict: fail}
  - {name: a column, given: {member: column, t: 215}, refused: needs its width}
