clause: EN 1996-1-1, reinforced members in shear
title: Links that count
source: General knowledge of the code; no copy was at hand
status: unverified

rules:
  greatest_link_spacing: {title: Greatest spacing of links, unit: mm, inline: yes, formula: "min(0.75 * d, 300 mm)"}
  share_of_links:
    title: The part of the links' force that counts
    takes: {force: kN}
    unit: kN
    inline: yes
    formula: 0.9 * force

examples:
  - name: light links
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 12, fy: 500, density: 21, Gk: 4,
       Qk: 2, gamma_m: 2.3, Asv: 57, sv: 262.5}
    expect: {Vd: 44.249, links_too_far_apart: no}
  - name: links further apart than three quarters of d
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 12, fy: 500, density: 21, Gk: 4,
       Qk: 2, gamma_m: 2.3, Asv: 57, sv: 263}
    expect: {Vd: 14.510, links_too_far_apart: yes}
  - name: links further apart than 300 mm
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 665, d: 580, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, gamma_m: 2.3, Asv: 57, sv: 301}
    expect: {Vd: 22.035, greatest_link_spacing: 300.0}
