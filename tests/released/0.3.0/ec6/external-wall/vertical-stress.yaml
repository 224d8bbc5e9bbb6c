title: Limit of the vertical stress in an external wall's panel
source: This pack's own method
status: interpretation

# The panel's vertical stress is limited as it is for a panel alone: over the whole length and the clear height,
# with no moment and no creep.
rules:
  e_of_the_panel:
    title: Eccentricity of the panel, with no moment and no creep
    symbol: e_p
    unit: mm
    formula: eccentricity_with_no_moment(initial_eccentricity_for(h))
  u_of_the_panel:
    title: Buckling parameter of the panel
    symbol: u_p
    formula: annex_g_parameter(e_of_the_panel, t, annex_g_slenderness(h / tef))
  Phi_of_the_panel:
    title: Reduction factor of the panel
    symbol: Φ_p
    decimals: 3
    formula: annex_g_factor(e_of_the_panel, t, u_of_the_panel)
  fd_of_the_panel:
    title: Design compressive strength of the whole panel
    unit: N/mm2
    inline: yes
    cases:
      - {when: not wall_is_cut_by_openings or length_under_load * t >= small_plan_area_limit, then: fd}
      - {when: length * t < small_plan_area_limit, then: fd_of_a_small_area(length)}
      - otherwise: fk / gamma_m

examples:
  - name: the whole panel's strength beside a narrow strip
    origin: model-computed, 0.15 × 0.9 exp(−0.6126² / 2) × 6 / 3
    given:
      {top: simple, bottom: simple, left: free, right: free, t: 200, h: 3, length: 4, Gk: 100, density: 0, fk: 6,
       gamma_m: 3, openings: [{offset: 0.3, width: 1}]}
    expect: {gd: 0.2238, fd: 1.760}
  - name: a small panel with an opening
    origin: model-computed, (0.7 + 3 × 0.09) × 6 / 3
    given: {t: 100, h: 2, length: 0.9, fk: 6, gamma_m: 3, openings: [{offset: 0.4, width: 0.1}]}
    expect: {fd_of_the_panel: 1.940}
