title: Utilisation
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too.
rules:
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    applies_when: M_restoring > 0
    formula: max(M_base / M_restoring, V / Vd, ratio_of_vertical_load)

examples:
  - name: shear wall that has lifted at its heel
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, fk: 12, gamma_m: 3, mortar: iii, Gk: 30, Qk: 6,
       e_across: 0, Vk: 28, Mk: 20}
    expect: {lc: 3.0672, fv: 0.33569, Vd: 57.660, utilisation: 0.67985, verdict: pass}
  - name: shear wall that is nearest to overturning
    origin: model-computed by the reference calculation
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 19, fk: 12, gamma_m: 3, mortar: i, Gk: 5, Qk: 0,
       e_across: 0, Vk: 5, Mk: 30}
    expect: {utilisation: 0.70167, verdict: pass, governing: overturning_check}
  - name: shear wall that fails with no wind
    origin: model-computed by the reference calculation
    given:
      {length: 6, t: 140, h: 2.7, support: enhanced, density: 19, fk: 6.4, gamma_m: 3.5, mortar: iii, Gk: 85, Qk: 65,
       e_across: 0, Vk: 8, Mk: 0}
    expect: {N: 233.05, utilisation: 1.0392, verdict: fail, load_case: No wind}
  - name: shear wall that nothing holds down
    given:
      {length: 4, t: 140, h: 2.6, support: enhanced, density: 0, fk: 12, gamma_m: 3, mortar: iii, Gk: 0, Qk: 6,
       e_across: 0, Vk: 5, Mk: 0}
    expect: {utilisation: not applicable, verdict: fail, governing: overturning_check}
