title: Utilisation
source: Conventions of this pack
status: sourced

rules:
  ratio_of_vertical_load: {title: Ratio of vertical load, inline: yes, formula: N / NR}

examples:
  - name: external wall under a floor
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 4, support: enhanced, fk: 6.4, density: 19, Gk: 60, Qk: 15, Gk_floor: 12, Qk_floor: 6,
       bearing: 140, Wk: 0.8, fkx_par: 0.25, fkx_perp: 0.6, top: simple, bottom: simple, left: simple, right: simple}
    expect: {Wk_max: 1.157, utilisation: 0.6912, verdict: pass}
  - name: a lightly loaded external wall
    origin: model-computed, 140 / 6
    given:
      {t: 140, h: 2.6, length: 4, support: simple, fk: 6.4, density: 19, Gk: 1, Qk: 0, Wk: 0.4, fkx_par: 0.25,
       fkx_perp: 0.6, top: simple, bottom: simple, left: simple, right: simple}
    expect: {e_wind: 23.33, load_case: Wind with least load, governing: wind_check, verdict: pass}
