title: Openings in a panel
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# Each opening is taken to run the full height. That leaves a strip of masonry at each side, and a pier
# between each two openings. A pier is known by the offset of the opening on its right.
inputs:
  openings:
    title: Openings
    gives_way: yes
    each:
      offset: {title: From the left edge, symbol: a, unit: m, min: 0 m, max: 150 m}
      width: {title: Width, symbol: l, unit: m, min: 0.01 m, max: 150 m}
      sill: {title: Sill, symbol: h_s, unit: m, min: 0 m, max: 60 m, default: 0 m, help: It only draws the opening.}
      height:
        title: Height
        symbol: h_o
        unit: m
        min: 0 m
        max: 60 m
        default: 0 m
        help: It only draws the opening. With none, that is drawn up to the top.

parameters:
  least_strip_beside_an_opening: {title: Least width of masonry that is allowed beside an opening, symbol: s_min, unit: m, value: 0.2}

rules:
  wall_is_cut_by_openings:
    title: The wall has openings
    source: Conventions of this pack
    status: sourced
    inline: yes
    formula: openings is given and count(openings) > 0
  wall_has_a_pier_between_openings: {title: There is a pier between openings, inline: yes, formula: count(openings) > 1}
  some_openings_overlap:
    title: Two openings overlap along the wall
    formula: any(count(p for p in openings if p.offset <= o.offset < p.offset + p.width) > 1 for o in openings)
  side_strip_width:
    title: Width of masonry
    takes: {strip: [left, right]}
    symbol: s
    unit: m
    cases:
      - {when: strip is left, says: "", then: min(o.offset for o in openings)}
      - {otherwise: length - max(o.offset + o.width for o in openings), says: ""}
  width_shed_onto_side_strip:
    title: Half the width of the opening beside it
    takes: {strip: [left, right]}
    symbol: x
    unit: m
    cases:
      - {when: not wall_has_a_pier_between_openings, says: "", then: sum(o.width for o in openings) / 2}
      - when: strip is left
        says: ""
        then: sum(o.width for o in openings if o.offset = side_strip_width(left)) / 2
      - otherwise: sum(o.width for o in openings if o.offset + o.width = length - side_strip_width(right)) / 2
        says: ""
  side_strip_load_ratio:
    title: Width that loads the masonry, over its own
    takes: {strip: [left, right]}
    symbol: k
    formula: (side_strip_width(strip) + width_shed_onto_side_strip(strip)) / side_strip_width(strip)
  width_of_pier_before:
    title: Width of a pier between openings
    takes: {offset: m}
    symbol: s_p
    unit: m
    formula: offset - max(o.offset + o.width for o in openings if o.offset < offset)
  width_shed_onto_pier_before:
    title: Half the widths of the openings beside a pier
    takes: {offset: m}
    symbol: x_p
    unit: m
    formula: widths_of_openings_at_pier(offset - width_of_pier_before(offset), offset) / 2
  # The pier's edges are arguments, so that they are found once, and not again for each opening.
  widths_of_openings_at_pier:
    title: Widths of the openings beside a pier
    takes: {left_edge: m, right_edge: m}
    unit: m
    inline: yes
    formula: sum(o.width for o in openings if o.offset = right_edge or o.offset + o.width = left_edge)
  load_ratio_of_pier_before:
    title: Width that loads a pier, over its own
    takes: {offset: m}
    symbol: k_p
    formula: (width_of_pier_before(offset) + width_shed_onto_pier_before(offset)) / width_of_pier_before(offset)
  greatest_pier_load_ratio:
    title: Greatest for any pier between openings
    symbol: k_p,max
    formula: max(load_ratio_of_pier_before(o.offset) for o in openings if o.offset > side_strip_width(left))
  narrowest_masonry_beside_openings:
    title: Least width of masonry beside an opening
    symbol: s_least
    unit: m
    cases:
      - when: wall_has_a_pier_between_openings
        says: ""
        then: >
          min(side_strip_width(left), side_strip_width(right),
          min(width_of_pier_before(o.offset) for o in openings if o.offset > side_strip_width(left)))
      - {otherwise: "min(side_strip_width(left), side_strip_width(right))", says: ""}

refusals:
  openings_need_a_supported_top:
    when: wall_is_cut_by_openings and top is free
    about: [top, openings]
    text: top is free, but a panel with openings must be held at its top and bottom. Support the top.
  opening_past_the_end:
    when: wall_is_cut_by_openings and any(o.offset + o.width > length for o in openings)
    about: [openings, length]
    text: An opening runs past the panel's length of {length}. Measure each offset from the left edge to the opening.
  opening_past_the_top:
    when: wall_is_cut_by_openings and any(o.sill + o.height > h for o in openings)
    about: [openings, h]
    text: An opening's sill and height add up to more than the panel's height of {h}. Check all three.
  openings_overlap_along_the_wall:
    when: wall_is_cut_by_openings and some_openings_overlap
    about: openings
    text: Two openings overlap along the wall. Enter one that is above another as a single opening, as wide as both.
  too_little_masonry_beside_an_opening:
    when: >
      wall_is_cut_by_openings and not some_openings_overlap and
      narrowest_masonry_beside_openings < least_strip_beside_an_opening
    about: openings
    text: >
      An opening leaves under {least_strip_beside_an_opening} of masonry beside it. Enter two openings that are so close
      as one, or put a wind post there and enter the masonry on each side as a panel with a simple edge.

examples:
  - name: a window in a panel with a free top
    given: {top: free, openings: [{offset: 1, width: 1}]}
    refused: must be held at its top
  - {name: a window past the end, given: {length: 4, openings: [{offset: 3.5, width: 1}]}, refused: runs past}
  - name: a window past the top
    given: {h: 2.4, length: 4, openings: [{offset: 1, width: 1, sill: 1.5, height: 1.2}]}
    refused: add up to more
  - name: one window above another
    given: {h: 2.4, length: 4, openings: [{offset: 1, width: 1}, {offset: 1, width: 0.6}]}
    refused: overlap along the wall
  - name: a door close to the end
    given: {h: 2.4, length: 4, openings: [{offset: 3, width: 0.9}]}
    refused: under 0.2 m of masonry
