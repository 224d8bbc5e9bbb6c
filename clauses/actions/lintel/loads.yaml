clause: BS 5977-1
title: Load on a lintel
source: Published guidance and an open implementation of BS 5977-1, known at second hand
status: sourced

rules:
  masonry_load:
    title: Weight of the masonry that it carries
    symbol: G_m
    unit: kN
    cases:
      - {when: masonry_arches, then: density * t * span^2 / 4, says: That within the 45° triangle counts}
      - {otherwise: density * t * h_above * span, says: All of it counts}
  inner_width:
    title: Width over which a floor counts wholly
    takes: {level: m}
    symbol: c_45
    unit: m
    formula: max(span - 2 * level, 0 m)
  outer_width:
    title: Width out to which a floor counts by half
    takes: {level: m}
    symbol: c_60
    unit: m
    formula: max(span - 2 * level / sqrt(3), 0 m)
  loaded_width:
    title: Width of a floor that counts
    takes: {level: m}
    symbol: c
    unit: m
    cases:
      - {when: masonry_arches, then: (inner_width(level) + outer_width(level)) / 2, says: ""}
      - {otherwise: span}
  Gk_total:
    title: Dead load on the lintel
    symbol: "G_k,total"
    unit: kN
    formula: masonry_load + sum(floor.Gk * loaded_width(floor.level) for floor in floors)
  Qk_total:
    title: Imposed load on the lintel
    symbol: "Q_k,total"
    unit: kN
    formula: sum(floor.Qk * loaded_width(floor.level) for floor in floors)
  Gk_end: {title: Dead load at each end, symbol: "G_k,end", unit: kN, formula: Gk_total / 2}
  Qk_end: {title: Imposed load at each end, symbol: "Q_k,end", unit: kN, formula: Qk_total / 2}

figures:
  elevation:
    title: Elevation
    shapes:
      - rectangle: {x: -0.25 * span, y: -h_above, width: 1.5 * span, height: h_above}
      - rectangle: {x: -0.25 * span, y: 0 m, width: 0.25 * span + (span - clear_span) / 2, height: 0.3 * span}
      - rectangle: {x: (span + clear_span) / 2, y: 0 m, width: 0.25 * span + (span - clear_span) / 2, height: 0.3 * span}
      - rectangle: {when: not masonry_arches, x: 0 m, y: -h_above, width: span, height: h_above, style: shaded, label: Masonry that counts}
      - line: {when: masonry_arches, x: 0 m, y: 0 m, to_x: span / 2, to_y: -span / 2, label: 45° triangle}
      - line: {when: masonry_arches, x: span, y: 0 m, to_x: span / 2, to_y: -span / 2}
      - line: {when: masonry_arches, x: 0 m, y: 0 m, to_x: span / 2, to_y: -span * sqrt(3) / 2, style: faint, label: 60° triangle}
      - line: {when: masonry_arches, x: span, y: 0 m, to_x: span / 2, to_y: -span * sqrt(3) / 2, style: faint}
      - line:
          {for_each: floor in floors, x: -0.25 * span, y: -floor.level, to_x: 1.25 * span, to_y: -floor.level,
           style: shaded, label: Floor}
      - line: {x: 0 m, y: 0 m, to_x: span, to_y: 0 m, style: heavy}
      - dimension: {x: (span - clear_span) / 2, y: 0.3 * span, to_x: (span + clear_span) / 2, to_y: 0.3 * span}
      - dimension: {when: h_above > 0, x: 1.25 * span, y: 0 m, to_x: 1.25 * span, to_y: -h_above}

examples:
  - name: the totals under a floor
    origin: the tests of the GitHub project lukegardner43/EngineeringTools
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 0.3, Gk: 0,
       Qk: 4}], safe_load: 15}
    expect: {Gk_total: 2.744, Qk_total: 6.03}
  - name: "floors within, between and above the triangles"
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 0.4, Gk: 6,
       Qk: 3}, {level: 1.3, Gk: 4, Qk: 2}, {level: 1.9, Gk: 2, Qk: 1}], safe_load: 15}
    expect: {Gk_total: 11.796, Qk_total: 4.5261, Gk_end: 5.8982, Qk_end: 2.2630}
  - name: masonry that does not arch
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: no, floors: [{level: 0.4, Gk: 6,
       Qk: 3}, {level: 1.3, Gk: 4, Qk: 2}, {level: 1.9, Gk: 2, Qk: 1}], safe_load: 15}
    expect: {Gk_total: 34.848, Qk_total: 11.880, Gk_end: 17.424, Qk_end: 5.9400}
  - name: no floors
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [], safe_load: 15}
    expect: {Gk_total: 2.7443, Qk_total: 0.000, Gk_end: 1.3721, Qk_end: 0.000}
