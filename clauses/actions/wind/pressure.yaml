clause: EN 1991-1-4 with its UK annex
title: Wind pressures on walls
source: Published examples and open implementations of the UK annex to EN 1991-1-4, known at second hand
status: sourced

parameters:
  cpi_pressure: {title: Internal pressure coefficient, symbol: "c_pi,+", value: 0.2}
  cpi_suction:
    title: Internal suction coefficient
    symbol: "c_pi,−"
    value: -0.3
    source: General knowledge of the code; no copy was at hand
    status: unverified
  cpe_front: {title: "External pressure coefficient, zone D", symbol: "c_pe,D", value: 0.8}

rules:
  qp:
    title: Peak velocity pressure
    symbol: q_p
    unit: kN/m2
    decimals: 3
    formula: 0.613 Pa * (vb / 1 m/s)^2 * ce * ce_T * ((c_o + 0.6) / 1.6)^2
  cpe_corner:
    title: External pressure coefficient, zone A
    symbol: "c_pe,A"
    cases: [{when: funnelling, then: -1.6, says: The wind funnels}, {otherwise: -1.2, says: ""}]
  cpe_side:
    title: External pressure coefficient, zone B
    symbol: "c_pe,B"
    cases: [{when: funnelling, then: -0.9, says: The wind funnels}, {otherwise: -0.8, says: ""}]
  Wk_corner:
    title: Suction near a corner, zone A
    symbol: "W_k,A"
    unit: kN/m2
    decimals: 3
    formula: (cpi_pressure - cpe_corner) * qp
  Wk_side:
    title: Suction on the rest of a side, zone B
    symbol: "W_k,B"
    unit: kN/m2
    decimals: 3
    formula: (cpi_pressure - cpe_side) * qp
  Wk_front:
    title: Pressure on the windward face, zone D
    symbol: "W_k,D"
    unit: kN/m2
    decimals: 3
    formula: (cpe_front - cpi_suction) * qp
  Wk:
    title: Greatest wind load on a panel
    symbol: W_k
    unit: kN/m2
    decimals: 3
    formula: max(Wk_corner, Wk_side, Wk_front)
  overall_coefficient:
    title: Coefficient of zones D and E together
    symbol: c_DE
    cases:
      - {when: depth is given, then: overall_table(z / depth), says: It holds only for wind along the given depth}
      - {otherwise: overall_table(5), says: "No depth is given, so the greatest value is taken"}
  Wk_overall:
    title: Wind load on the whole building, for stability
    symbol: "W_k,all"
    unit: kN/m2
    decimals: 3
    formula: overall_coefficient * qp

tables:
  overall_table:
    title: Coefficient of zones D and E together
    symbol: Zones D and E
    row_title: height / depth
    rows: {≤ 0.25: 1.0, 1: 1.3, ≥ 5: 1.5}
    between: interpolate

examples:
  - name: house in a town
    origin: model-computed by the reference calculation
    given: {vb_map: 22, altitude: 60, z: 8, distance_to_sea: 40, distance_into_town: 2, c_o: 1, funnelling: no}
    expect:
      {vb: 23.320, qp: 0.71716, Wk_corner: 1.0040, Wk_side: 0.71716, Wk_front: 0.78887, Wk: 1.0040,
       Wk_overall: 1.0757, verdict: none}
  - name: funnelling on a hill
    origin: model-computed by the reference calculation
    given:
      {vb_map: 22, altitude: 60, z: 8, distance_to_sea: 40, distance_into_town: 0, c_o: 1.2, funnelling: yes,
       depth: 12}
    expect:
      {vb: 23.320, qp: 0.98658, Wk_corner: 1.7758, Wk_side: 1.0852, Wk_front: 1.0852, Wk: 1.7758, Wk_overall: 1.1510,
       verdict: none}
  - name: a slender block
    origin: model-computed by the reference calculation
    given:
      {vb_map: 22, altitude: 60, z: 24, distance_to_sea: 40, distance_into_town: 2, c_o: 1, funnelling: no, depth: 8}
    expect: {Wk_overall: 1.4470}
  - name: "Sheffield, with the charts read"
    origin: SCI P394, known at second hand. It gives 2.9 for ce × ce,T, and the two readings are model-computed
    given:
      {vb_map: 22.1, altitude: 105, z: 27, distance_to_sea: 100, distance_into_town: 2, c_o: 1, funnelling: no,
       ce: 2.96, ce_T: 0.98}
    expect: {qp: 1.058, verdict: none}
    within: 0.3 %
  - name: "Sheffield, from the table"
    origin: model-computed
    given: {vb_map: 22.1, altitude: 105, z: 27, distance_to_sea: 100, distance_into_town: 2, c_o: 1, funnelling: no}
    expect: {qp: 1.083, Wk: 1.5162}
