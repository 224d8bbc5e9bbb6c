clause: EN 1996-1-1 6.3.1
title: Vertical stress in a panel
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

rules:
  weight_stress:
    title: Stress from the leaf's own weight
    unit: N/mm2
    inline: yes
    cases:
      - {when: span is cantilever, then: density * h}
      - otherwise: density * h / 2
  # Some sources have 0.2 fd, which seems to be the limit before amendment A1.
  gd:
    title: Design vertical stress in the first leaf
    symbol: σ_d
    unit: N/mm2
    applies_when: dead_load_on_the_panel > 0 or density > 0
    formula: min(dead_load_on_the_panel / (b * t) + weight_stress, 0.15 * Phi_of_the_panel * fd_of_the_panel)

examples:
  - name: the weight of a cantilever
    origin: model-computed, 20 kN/m³ × 1.2 m
    given: {span: cantilever, t: 215, h: 1.2, density: 20, fk: 6, gamma_m: 3}
    expect: {hef: 2.400, gd: 0.02400}
  - name: a heavy load counts only in part
    origin: model-computed, 0.15 × 0.9 exp(−0.6126² / 2) × 6 / 3
    given: {span: vertically, t: 200, h: 3, Gk: 100, fk: 6, gamma_m: 3}
    expect: {e_mk: 10.00, gd: 0.2238}
