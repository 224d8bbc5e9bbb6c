clause: BS 5628-1, Annex B
title: Formula for β
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

rules:
  ea:
    title: Additional eccentricity from slenderness
    symbol: e_a
    unit: mm
    formula: max(t * (slenderness^2 / 2400 - 0.015), 0 mm)
  em:
    title: Design eccentricity
    symbol: e_m
    unit: mm
    formula: annex_b_eccentricity(ea)
  beta_formula:
    title: β by formula
    symbol: β_B
    decimals: 3
    formula: annex_b_factor(em)

  # The formulas take parameters, so that an external wall can add the eccentricity from wind.
  annex_b_eccentricity:
    title: Design eccentricity
    takes: {added: mm}
    unit: mm
    inline: yes
    formula: max(eccentricity_ratio * t, 0.6 * eccentricity_ratio * t + added)
  annex_b_factor: {title: β by formula, takes: {em: mm}, inline: yes, formula: 1.1 * (1 - 2 * em / t)}

examples:
  - name: slender wall by formula
    origin: model-computed, 1.1 × (1 − 2 × (0.06 + 400/2400 − 0.015))
    given: {member: wall, reinforced: no, beta_method: formula, t: 100, hef: 2, N: 50, e: 10}
    expect: {beta: 0.6343, beta_formula_check: pass}
  - name: load on the face of the wall
    given: {member: wall, reinforced: no, beta_method: formula, t: 100, hef: 2, N: 50, e: 50, fk: 10}
    expect: {verdict: fail, governing: beta_formula_check}
