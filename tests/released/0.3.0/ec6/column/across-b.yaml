clause: EN 1996-1-1 6.1.2
title: Resistance of a column across b
source: One open implementation, and two published sheets that take the same inputs
status: unverified

# My acts at the top, and falls to nothing at the bottom.
rules:
  eccentricity_across_b:
    title: Eccentricity of a load across b, with the initial one
    takes: {N: kN, M: kNm}
    unit: mm
    inline: yes
    cases:
      - {when: N = 0 or M = 0, then: e_init_y}
      - otherwise: abs(M) / N + e_init_y
  e_top_y:
    title: Design eccentricity at the top, across b
    symbol: e_t,y
    unit: mm
    gives_way: yes
    formula: max(eccentricity_across_b(N, My), 0.05 * b)
  Phi_top_y:
    title: Reduction factor at the top, across b
    symbol: Φ_t,y
    decimals: 3
    gives_way: yes
    applies_when: member is column
    formula: 1 - 2 * e_top_y / b
  NRd_top_y:
    title: Resistance at the top, across b
    symbol: N_Rd,t,y
    unit: kN
    decimals: 1
    gives_way: yes
    formula: Phi_top_y * b * t * fd
  e_m_y:
    title: Eccentricity at mid-height, across b
    symbol: e_m,y
    unit: mm
    gives_way: yes
    formula: eccentricity_across_b(N_mid, My / 2)
  e_mk_y:
    title: Design eccentricity at mid-height, across b
    symbol: e_mk,y
    unit: mm
    gives_way: yes
    cases:
      - {when: slenderness_y <= creep_limit, title: with no creep, says: "", then: "max(e_m_y, 0.05 * b)"}
      - otherwise: max(e_m_y + creep_eccentricity_for(slenderness_y, b, e_m_y), 0.05 * b)
        says: Creep counts at this slenderness
  u_y:
    title: Buckling parameter across b
    symbol: u_y
    gives_way: yes
    formula: annex_g_parameter(e_mk_y, b, annex_g_slenderness(slenderness_y))
  Phi_mid_y:
    title: Reduction factor at mid-height, across b
    symbol: Φ_m,y
    decimals: 3
    gives_way: yes
    applies_when: member is column
    formula: annex_g_factor(e_mk_y, b, u_y)
  NRd_mid_y:
    title: Resistance at mid-height, across b
    symbol: N_Rd,m,y
    unit: kN
    decimals: 1
    gives_way: yes
    formula: Phi_mid_y * b * t * fd
  Phi_bottom_y:
    title: Reduction factor at the bottom, across b
    symbol: Φ_b,y
    decimals: 3
    gives_way: yes
    applies_when: member is column
    formula: 1 - 2 * max(e_init_y, 0.05 * b) / b
  NRd_bottom_y:
    title: Resistance at the bottom, across b
    symbol: N_Rd,b,y
    unit: kN
    decimals: 1
    gives_way: yes
    formula: Phi_bottom_y * b * t * fd

checks:
  section_across_b_check:
    title: The load lies within the section, across b
    label: Eccentricity across b
    applies_when: member is column and (N = 0 or N_mid = 0 or max(e_top_y, e_mk_y) >= b / 2)
    require: max(e_top_y, e_mk_y) < b / 2 and abs(My) < 1e-6 kNm
    stops: [Phi_top_y, u_y]
    ranked: no
    advice: The load lies outside the section. Reduce My, or widen the column.
  top_across_b_check:
    title: The column carries its load at the top, across b
    label: Load at the top, across b
    applies_when: member is column
    require: N <= NRd_top_y
    advice: Enlarge the column, or use stronger masonry.
  mid_across_b_check:
    title: The column carries its load at mid-height, across b
    label: Load at mid-height, across b
    applies_when: member is column
    require: N_mid <= NRd_mid_y
    advice: Enlarge the column, or use stronger masonry.
  bottom_across_b_check:
    title: The column carries its load at the bottom, across b
    label: Load at the bottom, across b
    applies_when: member is column
    require: N_bottom <= NRd_bottom_y
    advice: Enlarge the column, or use stronger masonry.

refusals:
  column_eccentric_both_ways:
    when: >
      member is column and abs(My) > 1e-6 kNm and
      ((N > 0 and abs(My) > 0.05 * b * N and abs(M) > 0.05 * t * N) or
       (N_mid > 0 and abs(My) / 2 > 0.05 * b * N_mid and abs(M_mid) > 0.05 * t * N_mid))
    about: My
    text: >
      The moments across t and across b both put the load more than 0.05 of the side off centre, which the pack does
      not cover in an unreinforced column. Enlarge the column.

examples:
  - name: column bent across b
    origin: model-computed, 6 / 120 m + 2700 / 450, and (1 − 2 × 56 / 440) × 440 × 327.5 × 5 / 2.5
    given: {member: column, b: 440, t: 327.5, h: 2.7, support: simple, N: 120, M: 0, My: -6, fk: 5, gamma_m: 2.5}
    expect: {e_top_y: 56.00, e_mk_y: 31.00, NRd: 214.8, governing: top_across_b_check, verdict: pass}
  - name: a column overloaded at every level
    given: {member: column, b: 215, t: 440, hef: 2.7, N: 400, M: 0, fk: 5, gamma_m: 2.5}
    expect: {top_across_b_check: fail, mid_across_b_check: fail, bottom_across_b_check: fail, verdict: fail}
  - name: creep across b
    origin: model-computed, 14 + 0.002 × 2 × 30 × √(210 × 14)
    given: {member: column, b: 210, slenderness_y: 30, slenderness_limit: 30, e_m_y: 14}
    expect: {e_mk_y: 20.51}
  - name: a load outside the column
    given: {member: column, b: 300, t: 300, hef: 2.7, N: 10, M: 0, My: 1.5, fk: 5}
    expect: {governing: section_across_b_check, verdict: fail}
  - name: an unloaded column
    given: {member: column, b: 300, t: 300, hef: 2.7, N: 0, M: 0, fk: 5}
    expect: {utilisation: 0, verdict: pass}
  - name: a column loaded off centre both ways
    given: {member: column, b: 400, t: 400, hef: 3, N: 100, M: 3, My: 3, fk: 10}
    refused: both put the load
