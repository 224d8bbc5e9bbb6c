title: The beam, its loads and its moment
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too. In the drawing, x runs from the face of the left support.
figures:
  elevation:
    title: Elevation and loads
    shapes:
      - rectangle: {when: not cantilever, x: -bearing_length, y: 0 mm, width: clear_span + 2 * bearing_length, height: depth}
      - rectangle: {when: not cantilever, x: -bearing_length, y: depth, width: bearing_length, height: clear_span / 16, style: heavy}
      - rectangle: {when: not cantilever, x: clear_span, y: depth, width: bearing_length, height: clear_span / 16, style: heavy}
      - rectangle: {when: cantilever, x: 0 mm, y: 0 mm, width: clear_span, height: depth}
      - rectangle: {when: cantilever, x: -d / 2, y: -0.2 * depth, width: d / 2, height: 1.4 * depth, style: heavy}
      - rectangle:
          {x: 0 mm, y: -clear_span / 20, width: clear_span, height: clear_span / 20, style: shaded,
           label: "{dead_load} dead and {Qk} imposed"}
      - arrow:
          {for_each: load in point_loads, x: load.a, y: -clear_span / 5, to_x: load.a, to_y: 0 mm, style: shaded,
           label: "{load.Gk} dead and {load.Qk} imposed"}
      - line:
          {when: not cantilever, x: -support_offset, y: d, to_x: clear_span + support_offset, to_y: d,
           label: "{As} in the bottom, with d = {d}"}
      - line:
          {when: cantilever, x: 0 mm, y: depth - d, to_x: clear_span, to_y: depth - d,
           label: "{As} in the top, with d = {d}"}
      - dimension: {x: 0 mm, y: depth + clear_span / 16, to_x: clear_span, to_y: depth + clear_span / 16}
      - dimension: {when: cantilever, x: clear_span, y: depth, to_x: clear_span, to_y: 0 mm}
      - dimension:
          {when: not cantilever, x: clear_span + bearing_length, y: depth, to_x: clear_span + bearing_length, to_y: 0 mm}
  moments:
    title: Design moment along the span
    x: {title: From the left reaction, unit: m}
    y: {title: M, unit: kNm}
    shapes:
      - curve: {for: x, from: 0 m, to: effective_span, x: x, y: moment_at(x)}
      - curve: {for: x, from: 0 m, to: effective_span, x: x, y: Md, style: faint, label: "Resistance, {Md}"}
      - point: {when: cantilever, x: 0 m, y: M}
      - point: {when: not cantilever, x: peak_place, y: M}
