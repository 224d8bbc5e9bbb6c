clause: Toe of a shear wall
title: Load at the toe
source: The greatest load under a linear distribution, taken as acting on the whole wall
status: interpretation

# The ec6 pack uses this file too. Each pack's clauses on vertical load read N and M.
rules:
  N:
    title: Design vertical load at the toe
    unit: kN
    cases:
      - {when: heel_lifts, then: 2 * N_base / lc * b, says: ""}
      - {otherwise: N_base * (1 + 6 * e_in_plane / length) / length * b, says: ""}
  M: {title: Design moment across t at the toe, unit: kNm, formula: N * e_across}

examples:
  - name: the toe of a wall that is compressed throughout
    origin: model-computed, 100 × (1 + 6 × 0.3 / 3) / 3
    given: {combination: No wind, length: 3, N_base: 100, Gk_base: 30, e_across: 20, M_base: 30}
    expect: {N: 53.333, M: 1.0667}
  - name: the toe of a wall that has lifted
    origin: model-computed, 2 × 100 / 2.4
    given: {combination: No wind, length: 3, N_base: 100, Gk_base: 30, e_across: 20, M_base: 70}
    expect: {N: 83.333}
