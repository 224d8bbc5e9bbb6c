title: The external wall as a panel
source: This pack's own method
status: interpretation

# The ec6 pack uses this file too.
rules:
  dead_load_on_the_panel:
    title: Dead load on the top of the panel
    symbol: G_k,top
    unit: kN
    cases:
      - {when: has_floor and has_floor2, then: Gk + Gk_floor + Gk_floor2}
      - {when: has_floor, then: Gk + Gk_floor}
      - {when: has_floor2, then: Gk + Gk_floor2}
      - {otherwise: Gk, inline: yes}
  # The panel has the same ratio under every combination. It is counted under the one whose factors it has, so
  # that each of the others shows its own.
  wind_pressure_is_checked:
    title: The wind pressure is checked under this combination
    inline: yes
    formula: combination is "Wind with least load"

examples:
  - name: the dead load of both floors steadies the panel
    given: {Gk: 20, Gk_floor: 8, Gk_floor2: 5}
    expect: {dead_load_on_the_panel: 33.00}
  - {name: a panel under floor 2 alone, given: {Gk: 20, Gk_floor2: 5}, expect: {dead_load_on_the_panel: 25.00}}
  - {name: a panel under no floor, given: {Gk: 20}, expect: {dead_load_on_the_panel: 20.00}}
