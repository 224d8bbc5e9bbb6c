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
    advice: >
      Support more of its edges, thicken it, or add a wind post. For a post, enter the masonry on each side of it as a
      panel of its own, with a simple edge there.

notes:
  ties_share_the_wind:
    when: t2 is given
    text: The strengths of the two leaves are added, so the ties must be stiff enough to share the load.

refusals:
  # An amendment that was written for panels with no openings may replace Wk_max, and so leave them out.
  openings_left_out:
    source: Conventions of this pack
    when: >
      wall_is_cut_by_openings and Wk_max > leaf_with_any_openings(first) and
      (t2 is not given or Wk_max > leaf_with_any_openings(first) + leaf_with_any_openings(second))
    about: openings
    text: >
      As amended, Wk_max is {Wk_max}, which is more than the masonry around the openings carries. Have the amendment
      change leaf_pressure or leaf_with_any_openings, and not Wk_max.

examples:
  - {name: a pressure past what a panel carries, given: {Wk: 0.9, Wk_max: 0.8}, expect: {wind_check: fail}}
  - name: a pressure that leaves the openings out
    given:
      {h: 2.6, length: 4.8, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, gamma_m_flexure: 3, Wk: 0.8, openings: [{offset: 1.2, width: 1.8}], Wk_max: 5}
    refused: more than the masonry around the openings
