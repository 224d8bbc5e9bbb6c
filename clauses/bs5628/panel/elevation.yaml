title: Elevation of a panel
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too.
# With openings it marks the part that governs the first leaf, and draws that part's yield lines.
rules:
  weakest_part_of_first_leaf:
    title: The part that governs the first leaf
    one_of: [whole_panel, left_strip, right_strip, over_an_opening, pier]
    cases:
      - {when: leaf_pressure(first) <= leaf_with_any_openings(first), then: whole_panel}
      - {when: "pressure_on_side_strip(first, left) <= least_pressure_around_openings(first)", then: left_strip}
      - {when: "pressure_on_side_strip(first, right) <= least_pressure_around_openings(first)", then: right_strip}
      - {when: pressure_over_widest_opening(first) <= least_pressure_around_openings(first), then: over_an_opening}
      - otherwise: pier
  weaker_side_strip:
    title: The side strip that governs
    one_of: [left, right]
    cases: [{when: weakest_part_of_first_leaf is left_strip, then: left}, {otherwise: right}]
  a_side_strip_governs:
    title: A side strip governs
    formula: >
      wall_is_cut_by_openings and
      (weakest_part_of_first_leaf is left_strip or weakest_part_of_first_leaf is right_strip)
  pattern_of_weaker_side_strip:
    title: How that strip fails
    one_of: [upright, lines_to_opening, lines_that_meet]
    cases:
      - when: pressure_on_upright_strip(first, weaker_side_strip) >= pressure_on_side_strip(first, weaker_side_strip)
        then: upright
      - when: >
          pressure_with_lines_to_opening(first, weaker_side_strip) <
          pressure_with_lines_that_meet(first, weaker_side_strip)
        then: lines_to_opening
      - otherwise: lines_that_meet
  along_weaker_side_strip:
    title: Place of a point in that strip, given its distance from the side
    takes: {distance: m}
    unit: m
    cases: [{when: weaker_side_strip is left, then: distance}, {otherwise: length - distance}]
  weaker_strip_outer_side: {title: Outer side of that strip, unit: m, formula: along_weaker_side_strip(0 m)}
  weaker_strip_inner_side:
    title: Inner side of that strip
    unit: m
    formula: along_weaker_side_strip(side_strip_width(weaker_side_strip))
  yield_lines_end_along:
    title: Place along the wall at which the lines from the corners end
    unit: m
    cases:
      - {when: pattern_of_weaker_side_strip is upright, then: weaker_strip_outer_side}
      - {when: pattern_of_weaker_side_strip is lines_to_opening, then: weaker_strip_inner_side}
      - otherwise: along_weaker_side_strip(distance_where_lines_meet(first, weaker_side_strip))
  yield_lines_end_depth:
    title: Depth at which the lines from the corners end
    unit: m
    cases:
      - when: pattern_of_weaker_side_strip is lines_to_opening
        then: depth_where_lines_reach_opening(first, weaker_side_strip)
      - otherwise: h / 2
  pier_before_governs:
    title: The pier before this opening governs
    takes: {offset: m}
    formula: >
      weakest_part_of_first_leaf is pier and offset > side_strip_width(left) and
      load_ratio_of_pier_before(offset) >= greatest_pier_load_ratio
  masonry_over_opening_governs:
    title: The masonry over an opening of this width governs
    takes: {width: m}
    formula: weakest_part_of_first_leaf is over_an_opening and width >= max(o.width for o in openings)

figures:
  panel:
    title: Elevation, with the edges
    shapes:
      # The part that governs
      - rectangle:
          {when: a_side_strip_governs, x: "min(weaker_strip_outer_side, weaker_strip_inner_side)", y: 0 mm,
           width: side_strip_width(weaker_side_strip), height: h, style: shaded}
      - rectangle:
          {for_each: o in openings, when: pier_before_governs(o.offset), x: o.offset - width_of_pier_before(o.offset),
           y: 0 mm, width: width_of_pier_before(o.offset), height: h, style: shaded}
      - rectangle:
          {for_each: o in openings, when: masonry_over_opening_governs(o.width), x: o.offset, y: 0 mm, width: o.width,
           height: h, style: shaded}
      - rectangle:
          {when: wall_is_cut_by_openings and weakest_part_of_first_leaf is whole_panel, x: 0 mm, y: 0 mm, width: length,
           height: h, style: shaded}

      # The panel and its edges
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
      - text: {when: not wall_is_cut_by_openings and length >= h, x: 0.22 * length, y: h / 2, label: "{left}"}
      - text: {when: not wall_is_cut_by_openings and length >= h, x: 0.78 * length, y: h / 2, label: "{right}"}
      - text: {when: not wall_is_cut_by_openings and length < h, x: length / 2, y: 0.42 * h, label: "left: {left}"}
      - text: {when: not wall_is_cut_by_openings and length < h, x: length / 2, y: 0.58 * h, label: "right: {right}"}
      - dimension: {x: 0 mm, y: h, to_x: length, to_y: h}
      - dimension: {x: length, y: h, to_x: length, to_y: 0 mm}

      # These have no size, and only give the key.
      - rectangle:
          {when: wall_is_cut_by_openings and t2 is not given, x: 0 mm, y: 0 mm, width: 0 mm, height: 0 mm,
           style: shaded, label: The shaded part governs}
      - rectangle:
          {when: wall_is_cut_by_openings and t2 is given, x: 0 mm, y: 0 mm, width: 0 mm, height: 0 mm,
           style: shaded, label: The shaded part governs the first leaf}

      # The openings
      - rectangle: {for_each: o in openings, x: o.offset, y: 0 mm, width: o.width, height: h, style: faint}
      - rectangle:
          {for_each: o in openings, when: o.height > 0, x: o.offset, y: h - o.sill - o.height, width: o.width,
           height: o.height}
      - rectangle: {for_each: o in openings, when: o.height = 0, x: o.offset, y: 0 mm, width: o.width, height: h - o.sill}

      # The yield lines
      - line:
          {when: a_side_strip_governs and pattern_of_weaker_side_strip is not upright, x: weaker_strip_outer_side,
           y: 0 mm, to_x: yield_lines_end_along, to_y: yield_lines_end_depth}
      - line:
          {when: a_side_strip_governs and pattern_of_weaker_side_strip is not upright, x: weaker_strip_outer_side,
           y: h, to_x: yield_lines_end_along, to_y: h - yield_lines_end_depth}
      - line:
          {when: a_side_strip_governs and pattern_of_weaker_side_strip is not lines_to_opening,
           x: yield_lines_end_along, y: h / 2, to_x: weaker_strip_inner_side, to_y: h / 2}
      - line:
          {for_each: o in openings, when: pier_before_governs(o.offset), x: o.offset - width_of_pier_before(o.offset),
           y: h / 2, to_x: o.offset, to_y: h / 2}
      - line:
          {for_each: o in openings, when: masonry_over_opening_governs(o.width) and o.height > 0,
           x: o.offset + o.width / 2, y: 0 mm, to_x: o.offset + o.width / 2, to_y: h - o.sill - o.height}
      - line:
          {for_each: o in openings, when: masonry_over_opening_governs(o.width), x: o.offset + o.width / 2,
           y: h - o.sill, to_x: o.offset + o.width / 2, to_y: h}
      - text:
          {for_each: o in openings, x: "o.offset + min(o.width / 2, 0.03 * length)",
           y: "h - o.sill - max(o.height - 0.06 * h, 0.06 * h)", label: "{o}"}
      # A width too small for its figure is left to the table of openings.
      - dimension:
          {for_each: o in openings, when: o.width >= length / 12, x: o.offset + o.width, y: 0 mm, to_x: o.offset, to_y: 0 mm}
      - dimension:
          {for_each: o in openings, x: o.offset, y: 0 mm, to_x: o.offset - width_of_pier_before(o.offset), to_y: 0 mm,
           when: o.offset > min(p.offset for p in openings) and width_of_pier_before(o.offset) >= length / 12}
      # The first has its heights at the left edge. The others have theirs inside, if they are wide enough.
      - dimension:
          {for_each: o in openings, x: o.offset + o.width, y: h - o.sill - o.height, to_x: o.offset + o.width,
           to_y: h - o.sill, when: o.height > 0 and o.width >= length / 7 and o.offset > min(p.offset for p in openings)}
      - dimension:
          {for_each: o in openings, x: o.offset + o.width, y: h - o.sill, to_x: o.offset + o.width, to_y: h,
           when: o.sill > 0 and o.width >= length / 7 and o.offset > min(p.offset for p in openings)}
      - dimension:
          {for_each: o in openings, when: o.offset > 0 and o.offset <= min(p.offset for p in openings), x: o.offset,
           y: 0 mm, to_x: 0 mm, to_y: 0 mm}
      - dimension:
          {for_each: o in openings, when: o.height > 0 and o.offset <= min(p.offset for p in openings), x: 0 mm,
           y: h - o.sill - o.height, to_x: 0 mm, to_y: h - o.sill}
      - dimension:
          {for_each: o in openings, when: o.sill > 0 and o.offset <= min(p.offset for p in openings), x: 0 mm,
           y: h - o.sill, to_x: 0 mm, to_y: h}

examples:
  - name: lines that reach a window from the right
    origin: model-computed by the reference calculation
    given:
      {h: 2.6, length: 4.8, t: 215, top: simple, bottom: simple, left: continuous, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 1.2, width: 1.8}]}
    expect: {weakest_part_of_first_leaf: right_strip, yield_lines_end_along: 3.000, yield_lines_end_depth: 0.772}
  - name: lines that meet beside a slot
    origin: model-computed by the reference calculation
    given:
      {h: 2.6, length: 8, t: 215, top: simple, bottom: simple, left: simple, right: continuous, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 4, width: 0.2}]}
    expect: {pattern_of_weaker_side_strip: lines_that_meet, yield_lines_end_along: 2.793, yield_lines_end_depth: 1.3}
  - name: a strip at a free side
    origin: model-computed, 8 × 1.0272 × 0.5 / (2.6² × 1) / 1.4
    given:
      {h: 2.6, length: 4, t: 215, top: simple, bottom: simple, left: free, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 0.5, width: 1}]}
    expect: {Wk_max: 0.4342, pattern_of_weaker_side_strip: upright, yield_lines_end_along: 0}
  - name: the masonry over a wide opening
    origin: model-computed, 8 × 2.8249 / 3² / 1.4
    given:
      {h: 2.6, length: 3.6, t: 215, top: simple, bottom: simple, left: continuous, right: continuous, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 0.3, width: 3}]}
    expect: {Wk_max: 1.7936, weakest_part_of_first_leaf: over_an_opening}
  - name: a long panel that is weaker than its strips
    origin: model-computed, 8 × 1.0272 / 2.6² / 1.4
    given:
      {h: 2.6, length: 9, t: 215, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 4, width: 0.2}]}
    expect: {Wk_max: 0.8683, weakest_part_of_first_leaf: whole_panel}
  - name: the weaker of two piers
    origin: model-computed, 8 × 1.0272 × 0.5 / (2.6² × 1.5) / 1.4
    given:
      {h: 2.6, length: 6, t: 215, top: simple, bottom: simple, left: simple, right: simple, fkx_par: 0.4,
       fkx_perp: 1.1, openings: [{offset: 4, width: 1}, {offset: 0.5, width: 1}, {offset: 2.5, width: 1}]}
    expect: {Wk_max: 0.2894, weakest_part_of_first_leaf: pier}
