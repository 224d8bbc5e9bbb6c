clause: BS 5628-2:2005, shear
title: Links in a beam
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too. The links are upright, run the whole span, and have the fy of the main bars.
inputs:
  Asv:
    title: Area of all the legs of a link
    symbol: A_sv
    unit: mm2
    min: 0 mm2
    max: 5000 mm2
    help: Give Asv and sv together, or neither.
  sv:
    title: Spacing of the links
    symbol: s_v
    unit: mm
    min: 25 mm
    max: 10000 mm
    help: Give Asv and sv together, or neither.

rules:
  has_links: {title: There are links, inline: yes, formula: (Asv is given or sv is given) and Asv > 0}
  V_links:
    title: Shear resistance of the links
    symbol: V_s
    unit: kN
    applies_when: has_links
    cases:
      - when: sv <= greatest_link_spacing
        says: "{why}, so the links count"
        then: share_of_links(Asv * d * fy / (gamma_ms * sv))
      - otherwise: 0 kN
        says: "{why}, so the links count for nothing"
  Vd:
    title: Design shear resistance
    symbol: V_d
    unit: kN
    cases:
      - {when: has_links, says: "", then: "min(V_masonry + V_links, V_limit)"}
      - {otherwise: "min(V_masonry, V_limit)", says: There are no links}

notes:
  links_too_far_apart:
    when: has_links and sv > greatest_link_spacing
    warning: yes
    text: The links are {sv} apart, more than {greatest_link_spacing}, so they count for nothing.

examples:
  - {name: links with no spacing, given: {Asv: 101, d: 350}, expect: {V_links: 0}, refused: together}
  - {name: a spacing with no links, given: {sv: 200, d: 350}, expect: {V_links: 0}, refused: together}
  - name: links at the greatest spacing
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, Asv: 57, sv: 262.5}
    expect: {Vd: 49.730, links_too_far_apart: no}
  - name: links that are too far apart
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, Asv: 101, sv: 263}
    expect: {Vd: 16.686, V_links: 0, links_too_far_apart: yes}
  - name: links of no area
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, Asv: 0, sv: 400}
    expect: {Vd: 16.686, V_links: not applicable, links_too_far_apart: no}
