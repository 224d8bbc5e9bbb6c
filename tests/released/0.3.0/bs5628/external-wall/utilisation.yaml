title: Utilisation
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too. The combination with the greatest value governs.
rules:
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    applies_when: not wind_pressure_is_checked or wind_utilisation applies
    cases:
      - {when: wind_pressure_is_checked, says: "", then: "max(wind_utilisation, ratio_of_vertical_load)"}
      - {otherwise: ratio_of_vertical_load, says: ""}

examples:
  - name: the wind pressure governs
    given: {combination: Wind with least load, Wk: 0.6, Wk_max: 0.8, N: 50, NR: 100}
    expect: {utilisation: 0.7500}
