title: Members that are mostly in bending
source: General knowledge of the code; no copy was at hand
status: unverified

parameters:
  greatest_span_over_d: {title: Greatest span over d of a wall in bending, value: 35}
  greatest_cantilever_over_d: {title: Greatest span over d of a cantilever wall in bending, value: 18}

rules:
  wall_span_over_d:
    title: Span of the wall over the depth of its steel
    decimals: 1
    gives_way: yes
    cases:
      - {when: h is given, then: h / d}
      - {when: cantilever, then: hef / (2 * d), says: A cantilever spans half its effective height}
      - otherwise: hef / d
  limit_of_span_over_d:
    title: Limit of span over d
    inline: yes
    gives_way: yes
    cases:
      - {when: cantilever, then: greatest_cantilever_over_d}
      - otherwise: greatest_span_over_d
  moment_cap_of_a_beam:
    title: Greatest moment that the section could have as a beam
    symbol: M_cap
    unit: kNm
    gives_way: yes
    formula: 0.4 * fd * width * (depth - d2)^2

notes:
  wall_spans_too_far:
    when: member is wall and has_steel and size(M) > 0 and wall_span_over_d > limit_of_span_over_d
    warning: yes
    text: >
      The wall is in bending, and spans {wall_span_over_d} times the depth of its steel, where the limit is
      {limit_of_span_over_d}. It may deflect too much.
  column_acts_as_a_beam:
    when: member is column and has_steel and N < 0.1 * fk * b * t and M_design > moment_cap_of_a_beam
    warning: yes
    text: >
      The member has little vertical load, so it acts as a beam, whose moment could not exceed {moment_cap_of_a_beam}.
      This result may overstate it. Check it with the calculation beam, or reinforced-in-wind.

examples:
  - name: a wall that spans 53 times the depth of its steel
    origin: Model-computed, as 5700 / 107.5
    given: {member: wall, t: 215, h: 5.7, support: simple, As: 447, N: 0, M: 9, fk: 6.4, fy: 460}
    expect: {wall_span_over_d: 53.02, limit_of_span_over_d: 35, wall_spans_too_far: yes, verdict: pass}
  - name: a wall in bending with only its effective height
    origin: Model-computed, as 3000 / 107.5
    given: {member: wall, t: 215, hef: 3, As: 447, N: 0, M: 9, fk: 6.4, fy: 460}
    expect: {wall_span_over_d: 27.91, wall_spans_too_far: no}
  - name: a cantilever in bending with only its effective height
    origin: Model-computed, as 1900 / 100
    given: {member: wall, cantilever: yes, t: 215, d: 100, hef: 3.8, As: 447, N: 0, M: 9, fk: 6.4, fy: 460}
    expect: {wall_span_over_d: 19.00, limit_of_span_over_d: 18, wall_spans_too_far: yes}
  - name: a bond beam entered as a column
    origin: Model-computed, as 0.4 × 6.4 / 2.3 × 215 × 165²
    given: {member: column, b: 215, t: 215, hef: 4.5, N: 0, M: 7.5, fk: 6.4, fy: 460, d1: 50, As1: 0, As2: 402}
    expect: {moment_cap_of_a_beam: 6.515, column_acts_as_a_beam: yes}
