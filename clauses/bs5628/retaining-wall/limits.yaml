clause: BS 5628-2:2005, walls in bending
title: Limiting height of a stem
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too. The limit is in design-loads/bending.
rules:
  span_over_d: {title: Height over effective depth, symbol: λ_d, decimals: 2, inline: yes, formula: h / d}

checks:
  span_check:
    title: The height is within the limit for its depth
    label: Height over depth
    require: span_over_d <= greatest_cantilever_over_d
    ranked: no
    advice: Thicken the stem, or move its steel towards the soil.

examples:
  - {name: a stem on its limit, given: {h: 1.8, d: 100}, expect: {span_over_d: 18.00, span_check: pass}}
  - {name: a stem past its limit, given: {h: 1.81, d: 100}, expect: {span_check: fail}}
