clause: Equivalent load on a lintel
title: The even load that gives the same moment
source: Statics of a simply supported span
status: interpretation

inputs:
  safe_load:
    title: Maker's safe load, as a total that is evenly spread
    symbol: W_safe
    unit: kN
    min: 0.1 kN
    max: 10000 kN
    help: Give the safe working load, and not a factored resistance.

rules:
  even_width:
    title: Width that gives the same moment as a load over the middle of the span
    takes: {c: m}
    unit: m
    inline: yes
    formula: c * (2 - c / span)
  equivalent_width:
    title: Width of a floor that gives the same moment
    takes: {level: m}
    symbol: c_eq
    unit: m
    formula: (even_width(inner_width(level)) + even_width(outer_width(level))) / 2
  equivalent_load:
    title: Even load that gives the same moment
    symbol: W_eq
    unit: kN
    cases:
      - when: masonry_arches
        says: ""
        then: 4 / 3 * masonry_load + sum((floor.Gk + floor.Qk) * equivalent_width(floor.level) for floor in floors)
      - {otherwise: Gk_total + Qk_total, says: The load is even already}
  utilisation: {title: Utilisation, symbol: U, decimals: 3, formula: equivalent_load / safe_load}

checks:
  safe_load_check:
    title: The load is within the maker's safe load
    label: Safe load
    require: equivalent_load <= safe_load
    advice: Use a stronger lintel.

examples:
  - name: lintel under a floor
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 0.3,
       Gk: 2.5, Qk: 3}], safe_load: 18}
    expect: {equivalent_load: 13.882, utilisation: 0.77124, verdict: pass}
  - name: lintel near a corner
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 0.44, arching: yes, floors: [{level: 0.3,
       Gk: 2.5, Qk: 3}], safe_load: 25}
    expect: {equivalent_load: 21.978, utilisation: 0.87912, verdict: pass}
  - name: an overloaded lintel
    origin: model-computed by the reference calculation
    given:
      {clear_span: 1.8, t: 140, density: 20, h_above: 2, masonry_beside: 1, arching: yes, floors: [{level: 0.4, Gk: 6,
       Qk: 3}, {level: 1.3, Gk: 4, Qk: 2}, {level: 1.9, Gk: 2, Qk: 1}], safe_load: 15}
    expect: {equivalent_load: 22.066, utilisation: 1.4710, verdict: fail}
