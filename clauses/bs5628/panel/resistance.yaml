clause: BS 5628-1:2005 32
title: Wind pressure that a panel carries
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# The ec6 pack uses this file too.
rules:
  Wk_max:
    title: Greatest characteristic wind pressure
    symbol: W_k,max
    unit: kN/m2
    cases:
      - {when: t2 is given, then: leaf_with_any_openings(first) + leaf_with_any_openings(second)}
      - otherwise: leaf_with_any_openings(first)

checks:
  wind_check:
    title: The panel carries the wind
    label: Wind pressure
    applies_when: wind_pressure_is_checked
    require: Wk <= Wk_max
    advice: Support more of its edges, shorten it with a wind post, or thicken it.

notes:
  ties_share_the_wind:
    when: t2 is given
    text: The strengths of the two leaves are added, so the ties must be stiff enough to share the load.

examples:
  - {name: a pressure past what a panel carries, given: {Wk: 0.9, Wk_max: 0.8}, expect: {wind_check: fail}}
