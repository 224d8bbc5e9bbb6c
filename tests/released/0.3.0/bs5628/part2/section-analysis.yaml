clause: BS 5628-2:2005 8.2.4.1
title: Section analysis
source: mortarless masonry Design Manual Part 1 (2009), section 9; General knowledge of the code; no copy was at hand
status: unverified

# The manual allows it, and the figures are from general knowledge.
# Plane sections stay plane, masonry takes no tension, and bars displace no masonry.
# A wall has one layer of steel, which these rules take as As2.
parameters:
  ultimate_strain: {title: Strain at the compressed face, symbol: ε_u, value: 0.0035}
  Es: {title: Elastic modulus of steel, symbol: E_s, unit: kN/mm2, value: 200}

rules:
  bar_stress:
    title: Stress in the bars, compression positive
    takes: {x: mm, d: mm}
    symbol: σ
    unit: N/mm2
    cases:
      - when: x > 0
        title: masonry in compression
        then: max(-fy / gamma_ms, min(0.83 * fy / gamma_ms, Es * ultimate_strain * (x - d) / x))
      - otherwise: -fy / gamma_ms
        title: no masonry in compression
  stressed_depth:
    title: Depth of masonry at the design strength
    takes: {x: mm}
    unit: mm
    inline: yes
    formula: min(x, depth)
  section_force:
    title: Force in the section
    takes: {x: mm, As1: mm2, As2: mm2}
    unit: kN
    inline: yes
    cases:
      - when: member is wall
        then: fd * width * stressed_depth(x) + As2 * bar_stress(x, d)
      - otherwise: >
          fd * width * stressed_depth(x) + As1 * bar_stress(x, d1) + As2 * bar_stress(x, depth - d2)
  neutral_axis:
    title: Depth of the neutral axis that balances N
    takes: {N: kN, As1: mm2, As2: mm2}
    symbol: x
    unit: mm
    solve:
      for: x
      such_that: N = section_force(x, As1, As2)
      from: 0 mm
      to: 20 * depth   # deep enough for any steel in range to reach its limit in compression
  masonry_moment:
    title: Moment of the masonry about mid-depth
    takes: {x: mm}
    unit: kNm
    inline: yes
    formula: 0.5 * fd * width * stressed_depth(x) * (depth - stressed_depth(x))
  analysis_moment:
    title: Moment of resistance by section analysis
    takes: {x: mm, As1: mm2, As2: mm2}
    symbol: M_section
    unit: kNm
    cases:
      - when: member is wall
        title: a wall
        then: masonry_moment(x) + As2 * bar_stress(x, d) * (depth / 2 - d)
      - otherwise: >
          masonry_moment(x) + As1 * bar_stress(x, d1) * (depth / 2 - d1)
          - As2 * bar_stress(x, depth - d2) * (depth / 2 - d2)
  analysis_resistance:
    title: Moment of resistance at the neutral axis that balances N
    takes: {N: kN, As1: mm2, As2: mm2}
    unit: kNm
    inline: yes
    formula: analysis_moment(neutral_axis(N, As1, As2), As1, As2)

examples:
  - name: section analysis at 0 kN
    origin: computed by concreteproperties 0.7.0
    given:
      {member: column, b: 460, t: 460, hef: 4.5, N: 0, M: 110, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130,
       As1: 628.32, method: analysis}
    expect: {Md: 71.996, verdict: fail}
    within: 0.1 %
  - name: section analysis at 400 kN
    origin: computed by concreteproperties 0.7.0
    given:
      {member: column, b: 460, t: 460, hef: 4.5, N: 400, M: 110, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130,
       As1: 628.32, method: analysis}
    expect: {Md: 106.837, verdict: fail}
    within: 0.1 %
  - name: section analysis at 800 kN
    origin: computed by concreteproperties 0.7.0
    given:
      {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 110, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130,
       As1: 628.32, method: analysis}
    expect: {Md: 98.165, verdict: fail}
    within: 0.1 %
  - name: section analysis at 1200 kN
    origin: computed by concreteproperties 0.7.0
    given:
      {member: column, b: 460, t: 460, hef: 4.5, N: 1200, M: 110, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130,
       As1: 628.32, method: analysis}
    expect: {Md: 61.693, verdict: fail}
    within: 0.1 %
  - name: no load and no steel
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 0, M: 1, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 0, method: analysis}
    expect: {Md: 0.000, utilisation: not applicable, verdict: fail}
