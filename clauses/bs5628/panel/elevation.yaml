title: Elevation of a panel
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too.
# With openings it marks the part that governs the first leaf, and draws that part's yield lines.
rules:
  weakest_strip_of_first_leaf:
    title: Number of the weakest strip
    cases:
      - when: pressure_on_strip(first, number_of_last_strip) <= pressure_on_weakest_strip(first)
        then: number_of_last_strip
      - otherwise: >
          min(strip_left_of(o.offset) for o in openings
          if pressure_on_strip(first, strip_left_of(o.offset)) <= pressure_on_weakest_strip(first))
  failure_of_first_leaf:
    title: How the first leaf fails
    one_of: [whole_panel, over_an_opening, upright, lines_to_opening, lines_that_meet]
    applies_when: wall_is_cut_by_openings
    cases:
      - {when: leaf_pressure(first) <= leaf_with_any_openings(first), then: whole_panel}
      - {when: pressure_over_widest_opening(first) < pressure_on_weakest_strip(first), then: over_an_opening}
      - when: pressure_on_upright_strip(first, weakest_strip_of_first_leaf) >= pressure_on_weakest_strip(first)
        then: upright
      - when: >
          pressure_with_lines_to_opening(first, weakest_strip_of_first_leaf) <
          pressure_with_lines_that_meet(first, weakest_strip_of_first_leaf)
        then: lines_to_opening
      - otherwise: lines_that_meet
  a_strip_governs_first_leaf:
    title: A strip governs the first leaf
    formula: >
      wall_is_cut_by_openings and failure_of_first_leaf is not whole_panel and
      failure_of_first_leaf is not over_an_opening
  along_weakest_strip:
    title: Place of a point in the weakest strip, given its distance from that strip's outer side
    takes: {distance: m}
    unit: m
    cases:
      - {when: weakest_strip_of_first_leaf = number_of_last_strip, then: length - distance}
      - otherwise: masonry_strip_start(weakest_strip_of_first_leaf) + distance
  weakest_strip_outer_side: {title: Outer side of the weakest strip, unit: m, formula: along_weakest_strip(0 m)}
  weakest_strip_inner_side:
    title: Inner side of the weakest strip
    unit: m
    formula: along_weakest_strip(masonry_strip_width(weakest_strip_of_first_leaf))
  yield_lines_end_along:
    title: Place along the wall at which the lines from the corners end
    unit: m
    cases:
      - {when: failure_of_first_leaf is upright, then: weakest_strip_outer_side}
      - {when: failure_of_first_leaf is lines_to_opening, then: weakest_strip_inner_side}
      - otherwise: along_weakest_strip(distance_where_lines_meet(first, weakest_strip_of_first_leaf))
  yield_lines_end_depth:
    title: Depth at which the lines from the corners end
    unit: m
    cases:
      - when: failure_of_first_leaf is lines_to_opening
        then: depth_where_lines_reach_opening(first, weakest_strip_of_first_leaf)
      - otherwise: h / 2
  drawn_top_of_opening:
    title: Depth of the top of an opening
    takes: {sill: m, height: m}
    unit: m
    cases: [{when: height > 0, then: h - sill - height}, {otherwise: 0 m}]

figures:
  panel:
    title: Elevation, with the edges
    shapes:
      - rectangle:
          {when: a_strip_governs_first_leaf, x: masonry_strip_start(weakest_strip_of_first_leaf), y: 0 mm,
           width: masonry_strip_width(weakest_strip_of_first_leaf), height: h, style: shaded}
      - rectangle: {x: 0 mm, y: 0 mm, width: length, height: h, style: faint}
      - line: {when: top is simple, x: 0 mm, y: 0 mm, to_x: length, to_y: 0 mm}
      - line: {when: top is continuous, x: 0 mm, y: 0 mm, to_x: length, to_y: 0 mm, style: heavy}
      - line: {when: bottom is simple, x: 0 mm, y: h, to_x: length, to_y: h}
      - line: {when: bottom is continuous, x: 0 mm, y: h, to_x: length, to_y: h, style: heavy}
      - line: {when: left is simple, x: 0 mm, y: 0 mm, to_x: 0 mm, to_y: h}
      - line: {when: left is continuous, x: 0 mm, y: 0 mm, to_x: 0 mm, to_y: h, style: heavy}
      - line: {when: right is simple, x: length, y: 0 mm, to_x: length, to_y: h}
      - line: {when: right is continuous, x: length, y: 0 mm, to_x: length, to_y: h, style: heavy}
      - text: {when: not wall_is_cut_by_openings, x: length / 2, y: 0.13 * h, label: "{top}"}
      - text: {when: not wall_is_cut_by_openings, x: length / 2, y: 0.87 * h, label: "{bottom}"}
      - text: {when: not wall_is_cut_by_openings, x: 0.22 * length, y: h / 2, label: "{left}"}
      - text: {when: not wall_is_cut_by_openings, x: 0.78 * length, y: h / 2, label: "{right}"}
      - dimension: {x: 0 mm, y: h, to_x: length, to_y: h}
      - dimension: {x: length, y: h, to_x: length, to_y: 0 mm}

      # The openings, and the widths of the strips
      - rectangle: {for_each: o in openings, x: o.offset, y: 0 mm, width: o.width, height: h, style: faint}
      - rectangle:
          {for_each: o in openings, x: o.offset, y: "drawn_top_of_opening(o.sill, o.height)", width: o.width,
           height: "h - o.sill - drawn_top_of_opening(o.sill, o.height)"}
      - dimension:
          {for_each: o in openings, x: o.offset, y: 0 mm, to_x: masonry_strip_start(strip_left_of(o.offset)), to_y: 0 mm}
      - dimension:
          {when: wall_is_cut_by_openings, x: length, y: 0 mm, to_x: masonry_strip_start(number_of_last_strip), to_y: 0 mm}

      # The yield lines
      - line:
          {when: a_strip_governs_first_leaf and failure_of_first_leaf is not upright, x: weakest_strip_outer_side,
           y: 0 mm, to_x: yield_lines_end_along, to_y: yield_lines_end_depth}
      - line:
          {when: a_strip_governs_first_leaf and failure_of_first_leaf is not upright, x: weakest_strip_outer_side,
           y: h, to_x: yield_lines_end_along, to_y: h - yield_lines_end_depth}
      - line:
          {when: a_strip_governs_first_leaf and failure_of_first_leaf is not lines_to_opening,
           x: yield_lines_end_along, y: h / 2, to_x: weakest_strip_inner_side, to_y: h / 2}
      - line:
          {for_each: o in openings, x: o.offset + o.width / 2, y: 0 mm, to_x: o.offset + o.width / 2, to_y: h,
           when: failure_of_first_leaf is over_an_opening and o.width = max(p.width for p in openings)}
