clause: BS 5628-2:2005 8.3.3.1.1
title: Equations or section analysis
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

inputs:
  method:
    title: Method for a column's steel
    one_of: [simplified, analysis]
    labels: {simplified: equations, analysis: section analysis}
    default: simplified

rules:
  by_equations:
    title: The equations are to be used
    # With the far bars at the centre line fs2 all but jumps, and no depth might balance N.
    inline: yes
    formula: member is column and method is simplified and d2 < 0.49 * depth
  can_balance:
    title: Some depth of masonry balances the load
    takes: {N: kN, As1: mm2, As2: mm2}
    inline: yes
    formula: by_equations and N + fy * As2 / gamma_ms >= compression_force(As1)

examples:
  - name: light load, outside the simplified equations
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 100, M: 60, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 9.7826, classification: short, Ma: 0.0, M_design: 60.0, ex: 600.0,
       Nd: not applicable, reinforcement: designed, As_required: 356.63, verdict: pass,
       outside_the_equations: yes}
