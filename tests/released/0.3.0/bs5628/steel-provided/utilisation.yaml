title: Utilisation
source: Conventions of this pack
status: sourced

rules:
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    applies_when: not steel_needed or (has_steel and (N > N_squash or Md > 0 or M_design <= Md))
    cases:
      - when: steel_needed and N <= N_squash and Md > 0
        title: a section whose steel resists moment
        says: ""
        then: max(M_design / Md, N / N_squash)
      - when: reinforced
        title: the load on a reinforced section
        says: ""
        then: N / axial_resistance
      - otherwise: N / NR

examples:
  - name: masonry alone
    origin: model-computed, 800 / 871
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, fk: 13}
    expect: {utilisation: 0.9185}
