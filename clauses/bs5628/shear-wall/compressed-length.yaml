clause: Compressed length of a shear wall
title: Compressed length
source: The linear distribution of stress that Eurocode 6 uses
status: interpretation

# The ec6 pack uses this file too, where it is the code's own.
rules:
  e_in_plane: {title: Eccentricity along the wall, symbol: e, unit: m, decimals: 3, formula: M_base / N_base}
  heel_lifts: {title: The heel lifts, inline: yes, formula: e_in_plane > length / 6}
  lc:
    title: Compressed length
    symbol: l_c
    unit: m
    decimals: 3
    cases:
      - {when: heel_lifts, then: 3 * (length / 2 - e_in_plane), says: "The heel lifts, since {why}"}
      - {otherwise: length, says: "The whole base is compressed, since {why}"}
  sigma: {title: Mean stress on the compressed length, symbol: σ, unit: N/mm2, decimals: 3, formula: N_base / (t * lc)}

examples:
  - name: a resultant in the middle third
    origin: model-computed, 100 / (100 × 3)
    given: {combination: No wind, t: 100, length: 3, N_base: 100, M_base: 48, Gk_base: 30}
    expect: {lc: 3.000, sigma: 0.3333}
  - name: a resultant outside the middle third
    origin: model-computed, 3 × (1.5 − 0.54) and 100 / (100 × 2.88)
    given: {combination: No wind, t: 100, length: 3, N_base: 100, M_base: 54, Gk_base: 30}
    expect: {lc: 2.880, sigma: 0.3472}
