title: A reinforced section under wind
source: This pack's own method
status: interpretation

# These stand in for rules of the same names in part2/masonry-alone and steel-provided.
rules:
  # With wind the steel always counts. The masonry's own ratio would fall as the moment grew to need the steel.
  reinforcement:
    title: Reinforcement
    one_of: [minimum, designed, bending, none]
    labels: {designed: counted, bending: counted in bending, none: unreinforced}
    cases:
      - when: not wind_acts and Nd applies and N <= Nd
        then: minimum
        says: "{why N}, so the masonry alone carries this combination"
      - when: member is wall and Nd does not apply
        then: bending
        inline: yes
      - {otherwise: designed, inline: yes}
  Md:
    title: Design moment of resistance
    symbol: M_d
    unit: kNm
    applies_when: has_steel
    cases:
      - when: wind_acts and member is column and N < 0.1 * fk * b * t
        says: The load is light, so the column is held to the moment of a beam
        then: min(resistance(steel_1, steel_2), moment_cap_of_a_beam)
      - {otherwise: "resistance(steel_1, steel_2)", says: ""}
  all_the_steel:
    title: All the steel
    unit: mm2
    inline: yes
    cases: [{when: member is wall, then: As}, {otherwise: As1 + As2}]
  tension_ratio:
    title: Tension and bending together
    symbol: U_t
    decimals: 3
    applies_when: tension applies and has_steel
    formula: tension / (all_the_steel * fy / gamma_ms) + M_design / Md
  section_ratio:
    title: Ratio of load and moment
    inline: yes
    cases:
      - {when: not has_steel, then: N / Nd}
      - {when: tension applies, then: tension_ratio}
      - {when: Md = 0, then: N / N_squash}
      - otherwise: max(M_design / Md, N / N_squash)
  # Md falls to nothing at or just short of the squash load, so no finite ratio past that could be the greater.
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    applies_when: not has_steel or (N < N_squash and (Md > 0 or M_design <= Md))
    cases:
      - {when: wind_acts, says: "", then: "max(section_ratio, V / Vd)"}
      - {otherwise: section_ratio, says: ""}

checks:
  tension_check:
    title: The steel carries the tension with the moment
    label: Tension with bending
    applies_when: tension_ratio applies
    require: tension_ratio <= 1
    advice: Add steel, or tie the roof down by other means.

examples:
  - name: column under a light roof
    origin: model-computed by the reference calculation
    given:
      {member: column, b: 440, t: 440, h: 6, support: simple, fk: 8, fy: 500, density: 21, d1: 110, As1: 628, Gk: 25,
       Qk: 20, Wk: 0.9, Wk_uplift: 22, loaded_width: 4.5}
    expect:
      {N: 0, M: 25.515, Md: 66.666, V: 17.010, Vd: 25.410, utilisation: 0.66942, verdict: pass,
       holding_down_not_checked: yes}
  - name: wall in wind
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 215, h: 3.6, support: simple, fk: 6, fy: 500, density: 20, As: 126, Gk: 3, Qk: 2, Wk: 1.9,
       Wk_uplift: 0}
    expect:
      {N: 25.872, M: 4.3092, Md: 5.3139, V: 4.7880, Vd: 19.915, utilisation: 0.95767, verdict: pass,
       holding_down_not_checked: no}
  - name: wall in wind and uplift
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 215, h: 3.6, support: simple, fk: 6, fy: 500, density: 20, As: 126, Gk: 3, Qk: 2, Wk: 1.9,
       Wk_uplift: 20}
    expect:
      {N: 0, M: 4.3092, Md: 5.3139, V: 4.7880, Vd: 18.812, utilisation: 1.2728, verdict: fail, tension: 25.30,
       tension_check: fail}
  - name: a wall that its steel just holds down
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with least load, at the top", member: wall, t: 215, h: 3.6, support: simple, fk: 6, fy: 500,
       density: 20, As: 126, Gk: 3, Qk: 2, Wk: 1.9, Wk_uplift: 5.5}
    expect: {utilisation: 0.90220, tension_check: pass}
  - name: a column that is held to the moment of a beam
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with dead load, at the top", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 1963, Gk: 108.6, Qk: 20, Wk: 2, Wk_uplift: 0, loaded_width: 4.5}
    expect: {N: 152.04, Md: 66.666}
  - name: a column just too heavily loaded to be a beam
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with dead load, at the top", member: column, b: 440, t: 440, h: 6, support: simple, fk: 8,
       fy: 500, density: 21, d1: 110, As1: 1963, Gk: 111, Qk: 20, Wk: 2, Wk_uplift: 0, loaded_width: 4.5}
    expect: {N: 155.40, Md: 197.01}
  - name: a heavy wall in a light wind
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with dead load, at the foot", member: wall, t: 215, h: 2.4, support: simple, fk: 6, fy: 500,
       density: 20, As: 126, Gk: 250, Qk: 0, Wk: 0.1, Wk_uplift: 0}
    expect: {utilisation: 0.60106, reinforcement: designed}
  - name: a wall whose floors govern
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 215, h: 2.4, support: simple, fk: 6, fy: 500, density: 20, As: 126, Gk: 200, Qk: 100, Wk: 0.1,
       Wk_uplift: 0}
    expect: {utilisation: 0.81026, verdict: pass, reinforcement: minimum}
  - name: a column whose floors need its steel
    origin: model-computed by the reference calculation
    given:
      {member: column, b: 440, t: 440, h: 4, support: simple, fk: 8, fy: 500, density: 21, d1: 110, As1: 628, Gk: 200,
       Qk: 100, Wk: 0.2, Wk_uplift: 22, loaded_width: 4.5, Gk_floor: 60, Qk_floor: 60, e_floor: 300}
    expect: {N: 516.77, M: 16.947, utilisation: 0.90184, verdict: pass}
  - name: a wall that its load crushes
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 215, h: 2.4, support: simple, fk: 6, fy: 500, density: 20, As: 126, Gk: 500, Qk: 100, Wk: 1.9,
       Wk_uplift: 0}
    expect: {verdict: fail, utilisation: not applicable, governing: axial_check}
  - name: a wall that its steel just fails to hold down
    origin: model-computed by the reference calculation
    given:
      {combination: "Wind with least load, at the top", member: wall, t: 215, h: 3.6, support: simple, fk: 6, fy: 500,
       density: 20, As: 126, Gk: 3, Qk: 2, Wk: 1.9, Wk_uplift: 10}
    expect: {utilisation: 1.0172, tension_check: fail}
  - name: loaded wall in wind
    origin: model-computed by the reference calculation
    given:
      {member: wall, t: 290, h: 3.3, support: simple, fk: 6, fy: 500, density: 20, As: 251, Gk: 25, Qk: 10, Wk: 1.2,
       Wk_uplift: 0}
    expect: {N: 22.500, M: 2.2869, Md: 15.765, V: 2.7720, Vd: 27.571, utilisation: 0.14506, verdict: pass}
  - name: a wall so near its squash load that it resists no moment, and has none
    origin: model-computed, as 846.20 / (6 x 290 / 2.3 + 0.83 x 500 x 0.251 / 1.15)
    given:
      {combination: All loaded, member: wall, t: 290, h: 3.3, support: simple, fk: 6, fy: 500, density: 20, As: 251,
       Gk: 569, Qk: 14.25, Wk: 1.2, Wk_uplift: 0}
    expect: {Md: 0.0, utilisation: 0.99893}
  - name: a wall that resists no moment, in wind
    origin: model-computed, since 1.4 x 604.14 is between the masonry's 756.5 and the squash load of 847.1
    given:
      {combination: "Wind with dead load, at the foot", member: wall, t: 290, h: 3.3, support: simple, fk: 6, fy: 500,
       density: 20, As: 251, Gk: 585, Qk: 14.25, Wk: 1.2, Wk_uplift: 0}
    expect: {utilisation: not applicable, moment_check: fail}
