clause: Footing
title: A square mass-concrete footing under a central load
source: Statics, with the load spread at 45°
status: interpretation

inputs:
  Gk: {title: Dead load, symbol: G_k, unit: kN, min: 0 kN, max: 1000 kN}
  Qk: {title: Imposed load, symbol: Q_k, unit: kN, min: 0 kN, max: 1000 kN}
  side: {title: Side of the footing, symbol: B, unit: m, min: 0.3 m, max: 3 m}
  depth: {title: Depth of the footing, symbol: D, unit: m, min: 0.15 m, max: 3 m}
  pier: {title: Lesser side of the pier, symbol: t, unit: mm, min: 90 mm, max: 2000 mm}
  allowable: {title: Allowable bearing pressure, symbol: q_a, unit: kN/m2, min: 20 kN/m2, max: 1000 kN/m2}

parameters:
  concrete: {title: Unit weight of concrete, symbol: ρ_c, value: 24 kN/m3}

rules:
  pressure: {title: Bearing pressure, symbol: q, unit: kN/m2, formula: (Gk + Qk) / side^2 + concrete * depth}
  projection: {title: Projection beyond the pier, symbol: a, unit: m, formula: (side - pier) / 2}

checks:
  ground_check: {title: The ground carries the pressure, label: Bearing pressure, require: pressure <= allowable}
  spread_check: {title: The footing needs no steel, label: Projection, require: projection <= depth}

examples:
  - name: a pier of fifty kilonewtons
    origin: model-computed, 50 / 1² + 24 × 0.5
    given: {Gk: 40, Qk: 10, side: 1, depth: 0.5, pier: 300, allowable: 100}
    expect: {pressure: 62.00, projection: 0.350, verdict: pass}
