clause: BS 5628-2:2005 8.2
title: Walls in bending
source: mortarless masonry Design Manual Part 1 (2009), section 9; General knowledge of the code; no copy was at hand
status: unverified

# The manual allows this by 8.3.3.2.1, and the equations are from general knowledge.
# Beams and stems use the first rules too, in both packs.
rules:
  lever_arm:
    # Below 0.5 d the formula would have more steel lower the moment.
    title: Lever arm
    takes: {As: mm2}
    symbol: z
    unit: mm
    formula: d * max(0.5, min(0.95, 1 - 0.5 * As * fy / (gamma_ms * b * d * fd)))
  greatest_moment_over_fd_b_d2: {title: Greatest moment over fd b d², inline: yes, formula: 0.4}
  bending_moment:
    title: Moment of resistance, ignoring N
    takes: {As: mm2}
    symbol: M_bending
    unit: kNm
    formula: min(As * fy * lever_arm(As) / gamma_ms, greatest_moment_over_fd_b_d2 * fd * b * d^2)
  bending_resistance:
    title: The lesser of the resistances without and with N
    # Ignoring N can overstate a heavily reinforced wall by a third and more.
    source: This pack's own method
    status: interpretation
    takes: {As: mm2}
    symbol: M_R
    unit: kNm
    formula: min(bending_moment(As), analysis_resistance(N, As, As))

examples:
  - name: wall in bending, steel designed
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 20, M: 10}
    expect:
      {slenderness: 11.579, classification: short, Ma: 0.0, M_design: 10.0, ex: 500.0,
       Nd: not applicable, reinforcement: bending, As_required: 284.79}
  - name: wall in pure bending
    origin: model-computed by the reference calculation
    given: {member: wall, t: 190, hef: 2.2, fk: 10, fy: 500, N: 0, M: 12, As: 393}
    expect:
      {slenderness: 11.579, classification: short, Ma: 0.0, M_design: 12.0, Nd: not applicable,
       reinforcement: bending, Md: 12.875, verdict: pass}
  - name: wall that passes only if N is ignored
    origin: model-computed by the reference calculation
    given: {member: wall, t: 290, hef: 2.2, fk: 6, fy: 500, d: 230, N: 330, M: 50, As: 2454}
    expect:
      {slenderness: 7.5862, classification: short, Ma: 0.0, M_design: 50.0, ex: 151.52,
       Nd: not applicable, reinforcement: bending, Md: 40.16, verdict: fail}
