title: Effective depth under wind
source: This pack's own method
status: interpretation

rules:
  effective_depth:
    title: Effective depth
    unit: mm
    inline: yes
    cases: [{when: member is wall, then: d}, {otherwise: t - d2}]
  steel_for_shear:
    title: Steel that adds to the shear strength
    symbol: "A_s,v"
    unit: mm2
    inline: yes
    cases:
      - {when: tension applies, then: 0 mm2, inline: no, says: "None, under net tension"}
      - {when: member is wall, then: As}
      - otherwise: As2
  span_over_d: {title: Height over effective depth, symbol: λ_d, decimals: 2, inline: yes, formula: h / effective_depth}
  span_over_d_limit:
    title: Limit of height over effective depth
    inline: yes
    cases: [{when: top_is_free, then: greatest_cantilever_over_d}, {otherwise: greatest_span_over_d}]

checks:
  span_check:
    title: The height is within the limit for its depth
    label: Height over depth
    require: span_over_d <= span_over_d_limit
    ranked: no
    advice: Thicken the member, or hold it at a lower level.

examples:
  - name: a wall in wind on its limit
    given: {member: wall, t: 200, As: 200, h: 3.5, support: simple}
    expect: {span_over_d: 35.00, span_check: pass}
  - {name: a wall in wind past its limit, given: {member: wall, t: 200, As: 200, h: 3.51, support: simple}, expect: {span_check: fail}}
  - name: a cantilever column past its limit
    origin: model-computed, 3610 / 200
    given: {member: column, b: 440, t: 300, d1: 100, As1: 200, h: 3.61, support: none}
    expect: {span_over_d: 18.05, span_check: fail}
  - name: a squat wall that fails in shear
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 215, h: 0.8, support: simple, fk: 12, fy: 500, density: 20, As: 600, Gk: 3, Qk: 2, Wk: 45,
       Wk_uplift: 0}
    expect: {V: 25.200, Vd: 24.062, utilisation: 1.0473, verdict: fail, governing: shear_check}
  - name: shear in a column with no tension
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with full load, at the foot", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 628, Gk: 25, Qk: 20, Wk: 0.9, Wk_uplift: 22, loaded_width: 4.5}
    expect: {Vd: 30.905}
