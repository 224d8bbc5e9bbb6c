clause: BS 5628-2:2005, beams
title: Limiting dimensions of a beam
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too.
inputs:
  restraint_spacing:
    title: Spacing of lateral restraints
    symbol: L_r
    unit: m
    min: 0.1 m
    max: 60 m
    default: clear_span

rules:
  span_over_d: {title: Span over effective depth, symbol: λ_d, decimals: 2, inline: yes, formula: effective_span / d}
  span_over_d_limit:
    title: Limit of span over effective depth
    inline: yes
    cases: [{when: cantilever, then: 7}, {otherwise: 20}]
  greatest_restraint_spacing:
    title: Greatest spacing of restraints
    symbol: "L_r,max"
    unit: m
    cases:
      - {when: cantilever, says: "", then: "min(25 * b, 100 * b^2 / d)"}
      - {otherwise: "min(60 * b, 250 * b^2 / d)", says: ""}

checks:
  span_check:
    title: The span is within the limit for its depth
    label: Span over depth
    require: span_over_d <= span_over_d_limit
    ranked: no
    advice: Deepen the beam, or shorten its span.
  restraint_check:
    title: The beam is held sideways closely enough
    label: Lateral restraint
    require: restraint_spacing <= greatest_restraint_spacing
    ranked: no
    advice: Widen the beam, or restrain it at closer centres.

examples:
  - name: a beam on both its limits
    origin: model-computed, 6000 / 300 and 60 × 100
    given: {effective_span: 6, clear_span: 6, b: 100, d: 300}
    expect: {span_over_d: 20.00, greatest_restraint_spacing: 6.000, span_check: pass, restraint_check: pass}
  - name: a narrow beam past both its limits
    origin: model-computed, 10010 / 500 and 250 × 100² / 500
    given: {effective_span: 10.01, restraint_spacing: 5.01, b: 100, d: 500}
    expect: {span_over_d: 20.02, greatest_restraint_spacing: 5.000, span_check: fail, restraint_check: fail}
  - name: a cantilever on both its limits
    origin: model-computed, 2100 / 300 and 25 × 100
    given: {cantilever: yes, effective_span: 2.1, restraint_spacing: 2.5, b: 100, d: 300}
    expect: {span_over_d: 7.000, greatest_restraint_spacing: 2.500, span_check: pass, restraint_check: pass}
  - name: a narrow cantilever past both its limits
    origin: model-computed, 3510 / 500 and 100 × 100² / 500
    given: {cantilever: yes, effective_span: 3.51, clear_span: 3.26, b: 100, d: 500}
    expect: {span_over_d: 7.020, greatest_restraint_spacing: 2.000, span_check: fail, restraint_check: fail}
