clause: BS 5628-2:2005 8.3.3.1.1 b)
title: Equations for columns with steel
source: General knowledge of the code; no copy was at hand
status: unverified

rules:
  load_by_equation:
    title: Vertical load that the section resists
    takes: {dc: mm, As1: mm2, As2: mm2}
    unit: kN
    inline: yes
    formula: fd * width * dc + compression_force(As1) - fs2(dc) * As2 / gamma_ms
  moment_by_equation:
    title: Moment that the section resists
    takes: {dc: mm, As1: mm2, As2: mm2, stress: N/mm2}
    unit: kNm
    inline: yes
    formula: >
      0.5 * fd * width * dc * (depth - dc)
      + 0.83 * fy * As1 * (depth / 2 - d1) / gamma_ms
      + stress * As2 * (depth / 2 - d2) / gamma_ms
  fs2:
    title: Stress in the far bars, tension positive
    takes: {dc: mm}
    symbol: f_s2
    unit: N/mm2
    cases:
      - when: dc <= depth / 2
        title: yielded
        then: fy
      - when: dc < depth - d2
        title: below yield
        then: fy * (depth - d2 - dc) / (depth / 2 - d2)
      - otherwise: 0 N/mm2
        title: unstressed

examples:
  - name: slender column, steel given
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 402}
    expect:
      {slenderness: 13.043, classification: slender, Ma: 31.304, M_design: 81.304, ex: 101.63,
       Nd: 667.52, reinforcement: designed, Md: 85.571, verdict: pass}
  - name: far bars unstressed
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1100, M: 40, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 402}
    expect: {dc: 371.74, Md: 55.997, verdict: pass}
