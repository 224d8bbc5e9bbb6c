name: actions
title: Characteristic loads, for either masonry code

notice: >
  These rules were written from secondary sources, and have not been compared with the printed
  standard. An engineer must check the results.

# Results are derived in the order of their list.
calculations:
  wind:
    title: Wind on the walls of a building, after EN 1991-1-4 with the UK annex
    uses: [wind/site, wind/exposure, wind]
    checked_as: [{text: Characteristic wind pressures}]
    design: [{text: "Wind on a building {z} high: {Wk} on a panel, {Wk_overall} overall"}]
    results: [vb, ce, ce_T, qp, Wk_corner, Wk_side, Wk_front, Wk, Wk_overall]
    summary: [qp, Wk, Wk_overall]
    highlights: [vb, qp, Wk, Wk_corner, Wk_side, Wk_front, Wk_overall]
    starter: house in a town
    samples: {House in a town: house in a town, Block in Sheffield: "Sheffield, with the charts read"}
    not_checked: [dominant openings, roofs, free-standing walls, friction, a much taller neighbour]

  lintel:
    title: Load on a lintel, after BS 5977-1
    uses: [lintel/opening, lintel]
    checked_as:
      - {when: masonry_arches, text: Lintel under masonry that arches}
      - {text: Lintel under masonry that does not arch}
    design: [{text: "Lintel over {clear_span}, with a safe load of {safe_load}"}]
    results: [span, masonry_arches, Gk_total, Qk_total, Gk_end, Qk_end, equivalent_load, utilisation]
    summary: [utilisation, masonry_arches, equivalent_load, Gk_end, Qk_end]
    highlights: [equivalent_load, safe_load, Gk_total, Qk_total, Gk_end, Qk_end, utilisation]
    same_in_every_case: [clear_span, t]
    starter: lintel under a floor
    samples: {Lintel under a floor: lintel under a floor, Lintel near a corner: lintel near a corner}
    not_checked: [point loads, the lintel's own weight, its bearings, any other leaf, loads during construction]
