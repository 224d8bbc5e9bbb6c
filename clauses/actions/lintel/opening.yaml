clause: BS 5977-1
title: The opening and what stands over it
source: Published guidance and an open implementation of BS 5977-1, known at second hand
status: sourced

# The ranges are not from the standard. They catch slips of unit, such as 1800 for 1.8 m.
inputs:
  clear_span: {title: Clear span, symbol: L, unit: m, min: 0.1 m, max: 20 m}
  t: {title: Thickness of the masonry that it carries, unit: mm, min: 40 mm, max: 10000 mm}
  density: {title: Unit weight of the masonry, symbol: ρ, unit: kN/m3, min: 0 kN/m3, max: 35 kN/m3}
  h_above: {title: Height of all the masonry over it, symbol: h_above, unit: m, min: 0 m, max: 60 m}
  masonry_beside: {title: "Length of masonry beside it, on the lesser side", symbol: l_side, unit: m, min: 0 m, max: 40 m}
  arching:
    title: The wall is one that may arch
    one_of: [yes, no]
    help: >
      Yes says that the wall is bonded, with no opening, joint or beam in the triangles over the lintel, in a building
      of one storey or a dwelling of up to three.
  floors:
    title: Floors and roofs that bear on the wall above
    help: "Write [] if there are none."
    each:
      level: {title: Level above the lintel, symbol: y, unit: m, min: 0 m, max: 40 m}
      Gk: {title: Dead load, unit: kN/m, min: 0 kN/m, max: 10000 kN/m}
      Qk: {title: Imposed load, unit: kN/m, min: 0 kN/m, max: 10000 kN/m}

rules:
  span: {title: Span, symbol: s, unit: m, formula: 1.1 * clear_span}
  masonry_arches:
    title: The masonry arches
    symbol: arches
    one_of: [yes, no]
    cases:
      - {when: not arching, then: no, says: "No, since the wall is not given as one that may arch"}
      - {when: clear_span > 3.6 m, then: no, says: "No, since the clear span is too long: {why}"}
      - when: masonry_beside < max(0.6 m, 0.2 * clear_span)
        says: "No, since there is too little masonry beside the opening: {why}"
        then: no
      - when: h_above < max(0.6 m, 0.6 * clear_span)
        says: "No, since there is too little masonry above the lintel: {why}"
        then: no
        status: unverified
      - otherwise: yes
        says: Yes, since the span is short enough, with enough masonry beside and above it
        status: unverified

# A level measured from the floor below puts a floor out of the triangles, and its load would vanish.
doubts:
  floor_above_the_masonry:
    title: A floor above the top of the masonry
    when: masonry_arches and any(floor.level > h_above for floor in floors)
    try: {arching: no}
    warning: yes
    text: A floor's level is above the top of the masonry, so little or none of its load may have counted.
    remedy: Measure level and h_above from the top of the lintel.

examples:
  - name: a wall that may not arch
    given: {arching: no}
    expect: {masonry_arches: no}
  - name: the longest span that arches
    given: {arching: yes, clear_span: 3.6, masonry_beside: 0.72, h_above: 2.16}
    expect: {masonry_arches: yes}
  - name: too long a span
    given: {arching: yes, clear_span: 3.7, masonry_beside: 2, h_above: 3}
    expect: {masonry_arches: no}
  - name: too little beside a long span
    given: {arching: yes, clear_span: 3.6, masonry_beside: 0.7, h_above: 3}
    expect: {masonry_arches: no}
  - name: too little above a long span
    given: {arching: yes, clear_span: 3.6, masonry_beside: 1, h_above: 2.1}
    expect: {masonry_arches: no}
  - name: the least masonry round a short span
    given: {arching: yes, clear_span: 0.9, masonry_beside: 0.6, h_above: 0.6}
    expect: {masonry_arches: yes}
  - name: too little beside a short span
    given: {arching: yes, clear_span: 0.9, masonry_beside: 0.58, h_above: 1}
    expect: {masonry_arches: no}
  - name: too little above a short span
    given: {arching: yes, clear_span: 0.9, masonry_beside: 1, h_above: 0.58}
    expect: {masonry_arches: no}
  - name: a level measured from the floor below
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 0.3, Gk: 1,
       Qk: 0}, {level: 2.4, Gk: 5, Qk: 4}], safe_load: 15}
    expect: {floor_above_the_masonry: yes, verdict: pass}
  - name: a roof on top of the masonry
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 2, Gk: 5,
       Qk: 4}], safe_load: 15}
    expect: {floor_above_the_masonry: no, verdict: pass}
