title: Effective height of a panel under vertical load
source: This pack's own method
status: interpretation

rules:
  hef:
    title: Effective height
    symbol: h_ef
    unit: m
    cases:
      - {when: span is cantilever, then: 2 * h}
      - otherwise: h
