clause: Loads on a beam
title: Reactions of a beam
source: Statics
status: sourced

# The ec6 pack uses this file too. The characteristic reactions are for a bearing, in a job.
rules:
  whole_load:
    title: A load along the span, with its point loads
    takes: {along: kN/m, points: kN}
    unit: kN
    inline: yes
    cases:
      - {when: has_point_loads, then: along * effective_span + points}
      - otherwise: along * effective_span
  right_share:
    title: The part of it on the right support, from the moment of the point loads about the left one
    takes: {along: kN/m, moment: kNm}
    unit: kN
    inline: yes
    cases:
      - {when: has_point_loads, then: along * effective_span / 2 + moment / effective_span}
      - otherwise: along * effective_span / 2
  left_share:
    title: The part of it on the left support
    takes: {along: kN/m, points: kN, on_the_right: kN}
    unit: kN
    inline: yes
    cases:
      - {when: cantilever, then: "whole_load(along, points)"}
      - {when: has_point_loads, then: "whole_load(along, points) - on_the_right"}
      - otherwise: along * effective_span / 2
  Gk_right:
    title: Dead load on the right support
    symbol: "G_k,R"
    unit: kN
    applies_when: not cantilever
    formula: right_share(dead_load, sum(load.Gk * place(load.a) for load in point_loads))
  Qk_right:
    title: Imposed load on the right support
    symbol: "Q_k,R"
    unit: kN
    applies_when: not cantilever
    formula: right_share(Qk, sum(load.Qk * place(load.a) for load in point_loads))
  Gk_left:
    title: Dead load on the left support
    symbol: "G_k,L"
    unit: kN
    formula: left_share(dead_load, sum(load.Gk for load in point_loads), Gk_right)
  Qk_left:
    title: Imposed load on the left support
    symbol: "Q_k,L"
    unit: kN
    formula: left_share(Qk, sum(load.Qk for load in point_loads), Qk_right)

examples:
  - name: reactions with two point loads
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, point_loads: [{Gk: 6, Qk: 4, a: 0.9}, {Gk: 3, Qk: 5, a: 2.5}]}
    expect: {Gk_left: 14.310, Qk_left: 6.9063, Gk_right: 13.937, Qk_right: 8.5237}
  - name: reactions under an even load
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2}
    expect: {Gk_left: 9.6235, Qk_left: 3.2150, Gk_right: 9.6235, Qk_right: 3.2150}
  - name: reaction of a cantilever
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4, Qk: 2, cantilever: yes,
       point_loads: [{Gk: 10, Qk: 6, a: 0.7}]}
    expect: {Gk_left: 17.034, Qk_left: 8.3500, Gk_right: not applicable, Qk_right: not applicable}
