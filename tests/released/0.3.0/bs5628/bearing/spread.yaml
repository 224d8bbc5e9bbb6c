clause: BS 5628-1, concentrated loads
title: Spread of the load
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

rules:
  spread_depth:
    title: Depth at which the wall is checked
    source: One textbook method, known at second hand
    status: unverified
    symbol: z
    unit: mm
    formula: 0.4 * h
  reach: {title: Spread to each side at 45°, unit: mm, formula: spread_depth}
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
    symbol: l_s
    unit: mm
    formula: bearing_length + near_spread + far_spread
  weight_above_checked_level:
    title: Design weight of the wall, down to the depth at which it is checked
    source: Conventions of this pack
    symbol: W_s
    unit: kN
    formula: gamma_G * density * b * t * spread_depth
  N:
    title: Design vertical load where it has spread
    unit: kN
    cases:
      - when: density is given
        title: with the wall's weight
        says: ""
        then: beam_load * b / spread_length + wall_load + weight_above_checked_level
      - otherwise: beam_load * b / spread_length + wall_load
        says: ""
  M:
    title: Design moment from the beam
    unit: kNm
    formula: e_beam * beam_load * b / spread_length

notes:
  wall_taken_as_long:
    when: length is not given
    text: The wall is taken to run on for at least {reach} past the far side of the bearing.
    hint: Give length if it is shorter.
  weight_of_wall_left_out:
    when: density is not given
    warning: yes
    text: No unit weight is given, so the weight of the {spread_depth} of wall under the bearing is left out.
    hint: Give density.

examples:
  - name: spread cut short by both ends
    origin: model-computed, 200 + 100 + 700, and 74 kN over 1 m
    given:
      {combination: Wall fully loaded, t: 140, h: 2.6, length: 1, bearing_length: 200, bearing_width: 100,
       edge_distance: 100, Gk_beam: 30, Qk_beam: 20}
    expect: {spread_length: 1000, N: 74.00, M: 1.480, wall_taken_as_long: no, weight_of_wall_left_out: yes}
  - name: the wall's weight where the load has spread
    origin: model-computed, 1.4 × 19 × 0.14 × 1.04, added to 74 / 2.08 + 17.2
    given:
      {combination: Wall fully loaded, t: 140, h: 2.6, density: 19, bearing_length: 440, bearing_width: 100,
       edge_distance: 600, Gk_beam: 30, Qk_beam: 20, Gk: 10, Qk: 2}
    expect: {weight_above_checked_level: 3.873, N: 56.65, weight_of_wall_left_out: no}
