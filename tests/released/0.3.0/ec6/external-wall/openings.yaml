title: Moments and plan area beside openings
source: This pack's own method. No published answer checks it
status: interpretation

rules:
  moment_on_the_masonry:
    title: A moment on the masonry
    takes: {moment: kNm}
    unit: kNm
    inline: yes
    cases: [{when: wall_is_cut_by_openings, then: opening_factor * moment}, {otherwise: moment, status: sourced}]

refusals:
  strip_outside_the_code:
    title: Least plan area
    source: General knowledge of the code; no copy was at hand
    status: unverified
    when: wall_is_cut_by_openings and length_under_load * t < 0.04 m2
    about: [openings, t]
    text: >
      The narrowest strip is {length_under_load} by {t}, a plan area under 0.04 m², which is outside Eurocode 6. Widen
      it, or carry its load by other means.

examples:
  - name: a floor's moment gathered beside a window
    origin: model-computed, (1 + 0.6) / 1 × 13.5 kN × 20 mm
    given: {combination: All loaded, t: 140, h: 2.6, length: 4, Gk_floor: 10, e_floor: 20, openings: [{offset: 1, width: 1.2}]}
    expect: {M: 0.4320}
  - name: a strip too small for the code
    given: {t: 100, h: 2.6, length: 4, openings: [{offset: 0.3, width: 1.2}]}
    refused: under 0.04 m²
