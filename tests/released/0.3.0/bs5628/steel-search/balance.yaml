clause: BS 5628-2:2005 8.3.3.1.1 b)
title: Balancing the load by the equations
source: General knowledge of the code; no copy was at hand
status: unverified

rules:
  balancing_depth:
    title: Depth of masonry in compression that balances N
    status: interpretation
    takes: {N: kN, As1: mm2, As2: mm2}
    symbol: d_c
    unit: mm
    cases:
      - when: N >= masonry_load + compression_force(As1)
        title: the whole depth
        says: "The whole depth, since {why}"
        then: depth
      - otherwise:
          solve:
            for: dc
            such_that: N = load_by_equation(dc, As1, As2)
            from: 0 mm
            to: depth
        title: part of the depth
        says: ""
  far_stress:
    title: Stress in the far bars, as equilibrium needs
    takes: {N: kN, dc: mm, As1: mm2, As2: mm2}
    symbol: f_s2
    unit: N/mm2
    cases:
      - when: dc < depth
        title: part of the depth in compression
        then: fs2(dc)
        inline: yes
      - when: N < squash_load(As1, As2)
        title: below the squash load
        then: (masonry_load + compression_force(As1) - N) * gamma_ms / As2
      - otherwise: -0.83 * fy
        title: at their limit in compression
  equation_moment:
    title: Moment of resistance
    takes: {N: kN, dc: mm, As1: mm2, As2: mm2}
    symbol: M_R
    unit: kNm
    cases:
      - when: dc >= 2 * d1
        title: by the equations
        says: "The equations hold, since {why}"
        then: moment_by_equation(dc, As1, As2, far_stress(N, dc, As1, As2))
      - otherwise: analysis_resistance(N, As1, As2)
        title: by section analysis
  switch_area:
    title: Steel a face at which dc is 2 d1, where the method changes and Md steps
    unit: mm2
    cases:
      - when: by_equations and fs2(2 * d1) != 0.83 * fy
        then: (N - fd * width * 2 * d1) * gamma_ms / (0.83 * fy - fs2(2 * d1))
      - otherwise: 0 mm2

examples:
  - name: whole depth in compression
    origin: model-computed by the reference calculation
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1500, M: 10, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect:
      {slenderness: 9.7826, classification: short, Ma: 0.0, M_design: 10.0, ex: 6.6667, Nd: 1161.3,
       reinforcement: designed, As_required: 608.43, verdict: pass}
  - name: exactly the squash load
    origin: model-computed, 1196 kN + 2 × 332 N/mm² × 500 mm²
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 1528, M: 0, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 500}
    expect: {dc: 460.0, Md: 0.000, utilisation: 1.000, verdict: pass}
  - name: the area at which the method changes
    origin: model-computed, (800 − 676) kN × 1.15 / (381.8 − 322) N/mm²
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect: {switch_area: 2384.6}
  - name: no change of method in a wall
    given: {member: wall}
    expect: {switch_area: 0.0}
