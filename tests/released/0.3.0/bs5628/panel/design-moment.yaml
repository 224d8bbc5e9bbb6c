clause: BS 5628-1:2005 32
title: Design moment in a panel
source: Statics
status: sourced

# The ec6 pack uses this file too.
# The check compares pressures. These rules give it again as moments, for a panel with no openings.
# Two leaves share the wind by their strengths, so the other leaf has the same ratio as the first.
rules:
  wind_on_first_leaf:
    title: Wind pressure on the first leaf
    gives_way: yes
    symbol: w_1
    unit: kN/m2
    cases:
      - {when: t2 is given, then: Wk * leaf_pressure(first) / Wk_max, says: The leaves share it by their strengths}
      - {otherwise: Wk, inline: yes}
  panel_moment:
    title: Design moment
    gives_way: yes
    symbol: M_Ed
    unit: kNm
    applies_when: Wk_max > 0 and not wall_is_cut_by_openings
    cases:
      - {when: span is cantilever, then: gamma_f * wind_on_first_leaf * b * h^2 / 2}
      - {when: span is vertically, then: gamma_f * wind_on_first_leaf * b * h^2 / 8}
      - {when: span is horizontally, then: gamma_f * wind_on_first_leaf * b * length^2 / 8}
      - otherwise: alpha * gamma_f * wind_on_first_leaf * b * length^2
  panel_moment_of_resistance:
    title: Moment of resistance
    gives_way: yes
    symbol: M_Rd
    unit: kNm
    applies_when: panel_moment applies
    cases:
      - {when: span is cantilever or span is vertically, then: M_par}
      - {when: span is both_ways and M_par < least_ratio * M_perp, then: M_par / least_ratio}
      - {otherwise: M_perp, says: ""}

examples:
  - name: design moment of a cantilever panel
    origin: model-computed, 1.4 × 0.5 × 1.2² / 2 and 0.3 / 3 × 215² / 6
    given:
      {t: 215, h: 1.2, length: 4, top: free, bottom: continuous, left: free, right: free, fkx_par: 0.3, fkx_perp: 0.9,
       gamma_m_flexure: 3, Wk: 0.5}
    expect: {panel_moment: 0.504, panel_moment_of_resistance: 0.7704}
  - name: design moment of a panel that spans sideways
    origin: model-computed, 1.4 × 0.5 × 2² / 8 and 0.9 / 3 × 100² / 6
    given:
      {t: 100, h: 4.5, length: 2, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.3, fkx_perp: 0.9,
       gamma_m_flexure: 3, Wk: 0.5}
    expect: {panel_moment: 0.350, panel_moment_of_resistance: 0.500}
  - name: design moment of a panel that spans upright
    origin: model-computed, 1.4 × 0.5 × 2² / 8 and 0.3 / 3 × 100² / 6
    given:
      {t: 100, h: 2, length: 3, top: simple, bottom: simple, left: free, right: free, fkx_par: 0.3, fkx_perp: 0.9,
       gamma_m_flexure: 3, Wk: 0.5}
    expect: {panel_moment: 0.350, panel_moment_of_resistance: 0.1667}
  - name: moment of resistance with a ratio below the table
    origin: model-computed, 0.15 / 3 × 100² / 6 / 0.3
    given:
      {t: 100, h: 3, length: 3, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.15, fkx_perp: 0.9,
       gamma_m_flexure: 3, Wk: 0.5}
    expect: {panel_moment_of_resistance: 0.2778}
