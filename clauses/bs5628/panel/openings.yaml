title: Openings in a panel
source: This pack's own method, after the sub-panels that engineers use. No published answer checks it
status: interpretation

# The ec6 pack uses this file too.
# Each opening is taken to run the full height. That leaves strips of masonry, which are numbered from the left.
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
  least_strip_beside_an_opening: {title: Least width of masonry beside an opening, symbol: s_min, unit: m, value: 0.2}

rules:
  wall_is_cut_by_openings: {title: The wall has openings, inline: yes, formula: openings is given and count(openings) > 0}
  number_of_last_strip: {title: Number of strips, inline: yes, formula: count(openings) + 1}
  strip_left_of:
    title: Number of the strip to the left of an opening
    takes: {offset: m}
    inline: yes
    formula: count(other for other in openings if other.offset <= offset)
  masonry_strip_start:
    title: Left end of a strip
    takes: {strip: number}
    unit: m
    inline: yes
    cases:
      - {when: strip = 1, then: 0 m}
      - otherwise: sum(o.offset + o.width for o in openings if strip_left_of(o.offset) = strip - 1)
  masonry_strip_end:
    title: Right end of a strip
    takes: {strip: number}
    unit: m
    inline: yes
    cases:
      - {when: strip = number_of_last_strip, then: length}
      - otherwise: sum(o.offset for o in openings if strip_left_of(o.offset) = strip)
  masonry_strip_width:
    title: Width of a strip of masonry
    takes: {strip: number}
    symbol: s
    unit: m
    formula: masonry_strip_end(strip) - masonry_strip_start(strip)
  width_shed_onto_strip:
    title: Width of opening whose load the strip takes
    takes: {strip: number}
    symbol: x
    unit: m
    formula: sum(o.width / 2 for o in openings if strip - 1 <= strip_left_of(o.offset) <= strip)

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
    when: >
      wall_is_cut_by_openings and
      any(count(p for p in openings if p.offset <= o.offset < p.offset + p.width) > 1 for o in openings)
    about: openings
    text: Two openings overlap along the wall. Enter one that is above another as a single opening, as wide as both.
  too_little_masonry_beside_an_opening:
    when: >
      wall_is_cut_by_openings and
      (masonry_strip_width(number_of_last_strip) < least_strip_beside_an_opening or
       any(masonry_strip_width(strip_left_of(o.offset)) < least_strip_beside_an_opening for o in openings))
    about: openings
    text: >
      An opening leaves under {least_strip_beside_an_opening} of masonry beside it. Join two that are so close into
      one, or put a wind post there and check the panel on each side.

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
