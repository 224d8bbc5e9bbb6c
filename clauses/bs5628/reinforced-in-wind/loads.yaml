title: Wind and uplift on a reinforced member
source: This pack's own method
status: interpretation

inputs:
  Wk_uplift:
    title: Uplift from the roof
    symbol: "W_k,up"
    unit: kN
    min: 0 kN
    max: 100000 kN
    either_sign: yes
    help: Give the load on this member, before the roof's weight is taken off. Write 0 if there is none.
  loaded_width: {title: Width that gathers wind, symbol: b_w, unit: m, min: 0.05 m, max: 60 m}

# Each combination with wind is checked with its greatest vertical load, which has the own weight and no uplift,
# and with its least, which has the uplift and no own weight. Both take the greatest moment.
tables:
  loads_with_wind:
    title: Combination of loads
    columns: [share_of_uplift]
    column_symbols: {share_of_uplift: k_up}
    rows:
      at the foot: [0]
      at the top: [1]

rules:
  wind_acts: {title: The combination has wind, inline: yes, formula: gamma_W applies}
  wind_load:
    title: Design wind load along the height
    symbol: w
    unit: kN/m
    applies_when: wind_acts
    cases:
      - {when: member is wall, says: "", then: gamma_W * Wk * b}
      - {otherwise: gamma_W * Wk * loaded_width, says: ""}
  uplift:
    title: Whole design uplift
    unit: kN
    applies_when: wind_acts
    inline: yes
    formula: gamma_W * Wk_uplift
  uplift_that_acts:
    title: Design uplift
    symbol: W_up
    unit: kN
    applies_when: wind_acts
    formula: share_of_uplift * uplift
  N_net:
    title: Net vertical load, with compression positive
    symbol: N_net
    unit: kN
    inline: yes
    cases:
      - {when: wind_acts and share_of_uplift > 0, then: top_load - uplift_that_acts}
      - otherwise: top_load + own_weight
  tension:
    title: Net tension
    symbol: T
    unit: kN
    applies_when: wind_acts and N_net < 0
    formula: uplift_that_acts - top_load
  N:
    title: Design vertical load
    unit: kN
    cases:
      - {when: tension applies, then: 0 kN, says: "The member is in tension, so it is taken in bending with no load"}
      - {otherwise: N_net, says: ""}
  moment_without_uplift:
    title: Moment from the floors, positive towards face 1
    unit: kNm
    inline: yes
    cases: [{when: has_floor or has_floor2, then: top_moment}, {otherwise: 0 kNm}]
  uplift_is_off_centre:
    title: The uplift acts where floor 1 does
    inline: yes
    formula: Wk_uplift > 0 and (has_floor or e_floor is given)
  M_floors:
    title: Moment from the floors
    symbol: M_f
    unit: kNm
    applies_when: wind_acts and (has_floor or has_floor2 or uplift_is_off_centre)
    cases:
      - when: uplift_is_off_centre
        says: The uplift acts where floor 1 does
        then: max(abs(moment_without_uplift), abs(moment_without_uplift - uplift * e_floor))
      - {otherwise: abs(moment_without_uplift), says: ""}
  M_wind:
    title: Design moment from wind
    symbol: M_w
    unit: kNm
    applies_when: wind_acts
    cases:
      - {when: top_is_free, says: A cantilever, then: wind_load * h^2 / 2}
      - {otherwise: wind_load * h^2 / 8, says: Simply supported}
  M:
    title: Design moment across t
    unit: kNm
    cases:
      - {when: M_floors applies, says: "", then: M_floors + M_wind}
      - {when: wind_acts, says: "", then: M_wind}
      - {otherwise: N * top_eccentricity, says: ""}
  V:
    title: Design shear
    unit: kN
    applies_when: wind_acts
    cases:
      - {when: top_is_free, says: "", then: wind_load * h}
      - {when: M_floors applies, says: "", then: wind_load * h / 2 + M_floors / h}
      - {otherwise: wind_load * h / 2, says: ""}

notes:
  holding_down_not_checked:
    when: any_case(tension applies)
    warning: yes
    text: The uplift puts the member in tension. The holding down of the roof, and of the member, is not checked.
  uplift_taken_as_axial:
    when: Wk_uplift > 0 and has_floor2 and not uplift_is_off_centre
    warning: yes
    text: The uplift acts where floor 1 does, and there is only floor 2, so it is taken as axial.
    hint: Enter the roof as floor 1.
  lateral_load_not_counted:
    when: lateral_load is given and lateral_load > 0
    warning: yes
    text: The load of {lateral_load} goes straight to the support. It does not bend the member, and is not counted.

refusals:
  loaded_width_of_a_wall:
    when: member is wall and loaded_width is given and loaded_width != b
    about: loaded_width
    text: >
      loaded_width is {loaded_width}, but a wall takes only the wind on its own metre. Leave it out, or enter a strip
      that gathers wind as a column.

examples:
  - {name: a wall that gathers wind, given: {member: wall, As: 200, loaded_width: 3}, refused: its own metre}
  - {name: uplift with floor 2 alone, given: {Wk_uplift: 0.5, Gk_floor2: 5}, expect: {uplift_taken_as_axial: yes}}
  - {name: no uplift on floor 2, given: {Wk_uplift: 0, Gk_floor2: 5}, expect: {uplift_taken_as_axial: no}}
  - {name: a load at the support in wind, given: {lateral_load: 0.5}, expect: {lateral_load_not_counted: yes}}
  - {name: no load at the support in wind, given: {lateral_load: 0}, expect: {lateral_load_not_counted: no}}
  - name: a cantilever under suction
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with full load, at the foot", member: wall, t: 215, h: 1.8, support: none, fk: 6, fy: 500,
       density: 20, As: 126, Gk: 3, Qk: 2, Wk: -1.2, Wk_uplift: 0, Gk_floor: 4, bearing: 100}
    expect: {N: 20.088, M: 2.6888, V: 2.5920}
  - name: uplift that outweighs the moment of its roof
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with least load, at the top", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 628, Gk: 0, Qk: 20, Wk: 0.9, Wk_uplift: 30, loaded_width: 4.5,
       Gk_floor: 10, Qk_floor: 8, bearing: 200}
    expect: {N: 0, M: 30.575, V: 17.853, utilisation: 0.70261}
  - name: uplift that relieves the moment of its roof
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with full load, at the top", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 628, Gk: 25, Qk: 20, Wk: 0.9, Wk_uplift: 10, loaded_width: 4.5,
       Gk_floor: 30, Qk_floor: 8, bearing: 200}
    expect: {N: 87.600, M: 28.862, V: 15.745, tension: not applicable}
  - name: uplift on a corbel with no other load
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with dead load, at the foot", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 628, Gk: 25, Qk: 20, Wk: 0.9, Wk_uplift: 22, loaded_width: 4.5,
       e_floor: 300}
    expect: {M: 34.755, V: 18.550}
  - name: floor 2 alone, with no uplift
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with least load, at the foot", member: wall, t: 215, h: 3.6, support: simple, fk: 6,
       fy: 500, density: 20, As: 126, Gk: 3, Qk: 2, Wk: 1.9, Wk_uplift: 0, Gk_floor2: 10, bearing2: 100}
    expect: {M: 4.9767, V: 4.9734}
  - name: uplift that just balances the roof
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with least load, at the top", member: wall, t: 215, h: 3.6, support: simple, fk: 6, fy: 500,
       density: 20, As: 126, Gk: 14, Qk: 2, Wk: 1.9, Wk_uplift: 9}
    expect: {Vd: 19.915, tension: not applicable}
