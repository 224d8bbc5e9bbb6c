clause: BS 5628-2:2005, shear
title: Links that count
source: General knowledge of the code; no copy was at hand
status: unverified

rules:
  greatest_link_spacing: {title: Greatest spacing of links, unit: mm, inline: yes, formula: 0.75 * d}
  share_of_links: {title: The part of the links' force that counts, takes: {force: kN}, unit: kN, inline: yes, formula: force}

examples:
  - name: light links
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, Asv: 57, sv: 200}
    expect: {Vd: 60.056}
