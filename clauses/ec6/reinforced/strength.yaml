clause: EN 1996-1-1, reinforced members in bending
title: Design strength of reinforced masonry
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

inputs:
  gamma_m:
    title: Partial factor for reinforced masonry
    symbol: γ_M
    min: 1
    max: 10
    help: The pack has no table of it for reinforced masonry. Take it from the national annex.
    in_other_codes: Each code pairs its own factor with its own strengths and loads.
  moment_cap:
    title: Greatest moment over fd b d²
    symbol: k_M
    source: General knowledge of the code; no copy was at hand
    status: unverified
    min: 0.05
    max: 0.4
    default: 0.3
    help: Units of group 1 that are not of lightweight aggregate may have 0.4.

rules:
  fd: {title: Design strength of masonry, symbol: f_d, unit: N/mm2, formula: fk / gamma_m}
  greatest_moment_over_fd_b_d2: {title: Greatest moment over fd b d², inline: yes, formula: moment_cap}

examples:
  - name: beam of group 1 units
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, point_loads: [{Gk: 6, Qk: 4, a: 0.9}], Asv: 101, sv: 200, gamma_m: 2.3, moment_cap: 0.4}
    expect:
      {M: 22.302, V: 27.496, Md: 27.483, Vd: 49.076, utilisation: 0.81149, verdict: pass, Gk_left: 13.743,
       Qk_left: 5.9615, Gk_right: 11.504, Qk_right: 4.4685}
  - name: beam at the lower cap on its moment
    origin: model-computed by the reference calculation
    given:
      {clear_span: 3, bearing_length: 215, b: 215, depth: 440, d: 350, As: 402, fk: 6, fy: 500, density: 21, Gk: 4,
       Qk: 2, point_loads: [{Gk: 6, Qk: 4, a: 0.9}], Asv: 101, sv: 200, gamma_m: 2.3}
    expect: {M: 22.302, V: 27.496, Md: 20.612, Vd: 49.076, utilisation: 1.0820, verdict: fail}
  - name: stem under a surcharge
    calculation: retaining-wall
    origin: model-computed by the reference calculation
    given:
      {h: 1.8, t: 290, d: 200, As: 565, fk: 6, fy: 500, soil_density: 19, Ka: 0.333, surcharge: 10, drained: yes,
       gamma_m: 2.3}
    expect:
      {M: 16.394, V: 22.828, Md: 31.304, Vd: 34.734, utilisation: 0.65723, verdict: pass, Mk_base: 11.544,
       Vk_base: 16.244}
