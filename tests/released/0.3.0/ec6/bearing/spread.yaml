clause: EN 1996-1-1 6.1.3
title: Spread of the load
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  spread_depth: {title: Depth to mid-height, unit: mm, inline: yes, formula: h / 2}
  reach: {title: Spread to each side at 60° to the horizontal, symbol: s, unit: mm, formula: spread_depth * tan(30°)}
  near_spread:
    title: Spread towards the nearer end
    unit: mm
    inline: yes
    formula: min(reach, edge_distance)
  far_spread:
    title: Spread towards the other end
    unit: mm
    inline: yes
    cases:
      - {when: far_distance applies, then: "min(reach, far_distance)"}
      - otherwise: reach
  spread_length:
    title: Length over which the load has spread
    symbol: l_efm
    unit: mm
    formula: bearing_length + near_spread + far_spread
  weight_above_checked_level:
    title: Design weight of the wall, down to mid-height
    source: Conventions of this pack
    symbol: W_s
    unit: kN
    formula: gamma_G * density * b * t * spread_depth
  N:
    title: Design vertical load where it has spread
    unit: kN
    formula: beam_load * b / spread_length + wall_load
  M:
    title: Design moment from the beam
    unit: kNm
    formula: e_beam * beam_load * b / spread_length
  N_mid:
    title: Design load at mid-height
    symbol: N_m
    unit: kN
    cases:
      - {when: density is given, title: with the wall's weight, says: "", then: N + weight_above_checked_level}
      - {otherwise: N, inline: yes}
  M_mid: {title: Design moment at mid-height, symbol: M_m, unit: kNm, formula: M / 2}

notes:
  wall_taken_as_long:
    when: length is not given
    text: The wall is taken to run on for at least {reach} past the far side of the bearing.
    hint: Give length if it is shorter.
  weight_of_wall_left_out:
    when: density is not given
    warning: yes
    text: No unit weight is given, so the weight of the wall down to mid-height is left out.
    hint: Give density.

examples:
  - name: spread cut short by both ends
    origin: model-computed, 200 + 100 + 700, and 70.5 kN over 1 m
    given:
      {combination: Wall fully loaded, t: 140, h: 2.6, length: 1, bearing_length: 200, bearing_width: 100,
       edge_distance: 100, Gk_beam: 30, Qk_beam: 20}
    expect: {spread_length: 1000, N: 70.50, M_mid: 0.7050, wall_taken_as_long: no, weight_of_wall_left_out: yes}
  - name: the wall's weight at mid-height
    origin: model-computed, 1.0 × 19 × 0.14 × 1.3, added to 70.5
    given:
      {combination: Wall lightly loaded, t: 140, h: 2.6, length: 1, density: 19, bearing_length: 200,
       bearing_width: 100, edge_distance: 100, Gk_beam: 30, Qk_beam: 20}
    expect: {weight_above_checked_level: 3.458, N: 70.50, N_mid: 73.96, weight_of_wall_left_out: no}
