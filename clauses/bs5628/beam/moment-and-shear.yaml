clause: Loads on a beam
title: Greatest moment and shear in a beam
source: Statics
status: sourced

# The ec6 pack uses this file too. x runs from the left reaction.
rules:
  left_reaction:
    title: Design reaction, left
    symbol: R_L
    unit: kN
    formula: gamma_G * Gk_left + gamma_Q * Qk_left
  V:
    title: Greatest design shear
    unit: kN
    cases:
      - when: has_point_loads and not cantilever
        says: ""
        then: max(left_reaction, gamma_G * Gk_right + gamma_Q * Qk_right)
      - {otherwise: left_reaction, says: ""}
  peak_place:
    title: Where the shear changes sign
    symbol: x_0
    unit: m
    solve:
      for: x
      such_that: w * x + sum(point_load(load.Gk, load.Qk) for load in point_loads if place(load.a) <= x) >= left_reaction
      from: 0 m
      to: effective_span
  moment_at:
    title: Moment at a place
    takes: {x: m}
    unit: kNm
    inline: yes
    cases:
      - when: cantilever
        then: >
          w * (effective_span - x)^2 / 2
          + sum(point_load(load.Gk, load.Qk) * (place(load.a) - x) for load in point_loads if place(load.a) > x)
      - otherwise: >
          left_reaction * x - w * x^2 / 2
          - sum(point_load(load.Gk, load.Qk) * (x - place(load.a)) for load in point_loads if place(load.a) < x)
  # No check needs it. It lets examples test the curve that is drawn.
  moment_half_way: {title: Moment half-way along the span, unit: kNm, formula: moment_at(effective_span / 2)}
  M:
    title: Greatest design moment
    unit: kNm
    cases:
      - when: cantilever and has_point_loads
        says: It is at the support, with the top in tension
        then: w * effective_span^2 / 2 + sum(point_load(load.Gk, load.Qk) * place(load.a) for load in point_loads)
      - when: cantilever
        says: It is at the support, with the top in tension
        then: w * effective_span^2 / 2
      - {when: has_point_loads, says: "", then: moment_at(peak_place)}
      - {otherwise: w * effective_span^2 / 8, says: ""}

examples:
  - name: beam with a point load and links
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, point_loads: [{Gk: 6, Qk: 4, a: 0.9}], Asv: 101, sv: 200}
    expect: {M: 23.347, V: 28.779, Md: 27.483, Vd: 75.250, utilisation: 0.84954, verdict: pass}
  - name: beam under an even load
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2}
    expect: {M: 14.963, V: 18.617, Md: 27.483, Vd: 16.686, utilisation: 1.1157, verdict: fail}
  - name: greatest moment under a load, and greatest shear on the right
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, point_loads: [{Gk: 30, Qk: 10, a: 2}, {Gk: 2, Qk: 3, a: 0.5}, {Gk: 5, Qk: 1, a: 3}]}
    expect: {M: 57.820, V: 66.386, peak_place: 2.1075}
  - name: greatest moment at the right of the beam
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 0, Gk: 0,
       Qk: 0, point_loads: [{Gk: 10, Qk: 0, a: 2.9}]}
    expect: {M: 2.7175}
  - name: cantilever with a load at its tip
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 0, Qk: 0, cantilever: yes,
       point_loads: [{Gk: 10, Qk: 6, a: 1}]}
    expect: {M: 29.650, V: 26.868, Md: 27.483, Vd: 16.686, utilisation: 1.6102, verdict: fail}
  - name: cantilever under a wall
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.2, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4, Qk: 2,
       cantilever: yes}
    expect: {M: 10.948, V: 15.924, Md: 27.483, Vd: 16.686, utilisation: 0.95433, verdict: pass}
  - name: moment half-way along a cantilever
    origin: model-computed, 7 × 1² / 2 + 14 × 0.5
    given:
      {clear_span: 1.825, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 0, Gk: 5, Qk: 0,
       cantilever: yes, point_loads: [{Gk: 10, Qk: 0, a: 1.325}, {Gk: 10, Qk: 0, a: 0.5}]}
    expect: {moment_half_way: 10.50}
