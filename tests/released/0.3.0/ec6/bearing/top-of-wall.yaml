clause: EN 1996-1-1 6.1.2
title: The top of the wall under a beam
source: This pack's own method
status: interpretation

# A nib can pass under the bearing and at mid-height, and yet fail here, where the whole moment acts.
rules:
  N_over_whole_length:
    title: Design load at the top, spread over the whole length
    symbol: N_t
    unit: kN
    applies_when: length is given
    formula: beam_load * b / length + wall_load
  M_over_whole_length:
    title: Design moment at the top
    symbol: M_t
    unit: kNm
    applies_when: length is given
    formula: e_beam * beam_load * b / length
  e_top_of_wall:
    title: Design eccentricity at the top
    symbol: e_t
    unit: mm
    applies_when: length is given
    formula: max(eccentricity(N_over_whole_length, M_over_whole_length), 0.05 * t)
  Phi_top_of_wall:
    title: Reduction factor at the top
    symbol: Φ_t
    decimals: 3
    applies_when: length is given
    formula: 1 - 2 * e_top_of_wall / t
  NRd_top_of_wall:
    title: Resistance at the top
    symbol: N_Rd,t
    unit: kN
    decimals: 1
    applies_when: length is given
    formula: Phi_top_of_wall * b * t * fd

checks:
  top_of_wall_section_check:
    title: The load lies within the section at the top
    label: Eccentricity at the top
    applies_when: length is given
    require: e_top_of_wall < t / 2
    stops: Phi_top_of_wall
    ranked: no
    advice: The load lies outside the section at the top. Bring the beam nearer the centre, or thicken the wall.
  top_of_wall_check:
    title: The wall carries its load at the top
    label: Load at the top
    applies_when: length is given
    require: N_over_whole_length <= NRd_top_of_wall
    advice: Bring the beam nearer the centre, lengthen or thicken the wall, or use stronger masonry.

examples:
  - name: a nib that fails at its top alone
    origin: model-computed, 93.75 / 0.44 against (1 − 2 × (53 + 4.889) / 215) × 215 × 0.9838 × 5 / 3
    given:
      {t: 215, length: 0.44, h: 2.2, support: simple, fk: 5, gamma_m: 3, unit_group: 1, Gk_beam: 45, Qk_beam: 22,
       bearing_length: 440, bearing_width: 215, e_beam: 53, edge_distance: 0}
    expect:
      {N_over_whole_length: 213.07, NRd_top_of_wall: 162.69, utilisation: 1.3096, bearing_check: pass,
       mid_check: pass, governing: top_of_wall_check, verdict: fail}
  - name: a nib with a load of its own
    origin: model-computed, 42 / 0.44 + 19.5, and 30 mm × 42 / 0.44
    given:
      {combination: Wall fully loaded, t: 215, length: 0.44, h: 2.2, support: simple, fk: 5, gamma_m: 3, Gk_beam: 20,
       Qk_beam: 10, Gk: 10, Qk: 4, bearing_length: 215, bearing_width: 215, e_beam: -30, edge_distance: 0}
    expect: {N_over_whole_length: 114.95, M_over_whole_length: -2.864, e_top_of_wall: 29.80, top_of_wall_check: pass}
  - name: a beam on the face of a nib
    origin: model-computed, 105 + 2200 / 450 against 107.5
    given:
      {t: 215, length: 0.44, h: 2.2, support: simple, fk: 5, unit_group: 1, Gk_beam: 5, Qk_beam: 0,
       bearing_length: 440, bearing_width: 215, e_beam: 105, edge_distance: 0}
    expect: {e_top_of_wall: 109.9, top_of_wall_section_check: fail, verdict: fail}
