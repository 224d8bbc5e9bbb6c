title: The bearing and its spread
source: Drawn from the rules of this pack
status: sourced

figures:
  spread:
    title: Elevation, with the spread of the load
    when: member is wall
    shapes:
      - rectangle:
          {x: -near_spread, y: 0 mm, height: 1.15 * spread_depth,
           width: spread_length}
      - rectangle: {x: 0 mm, y: -0.1 * spread_depth, width: bearing_length, height: 0.1 * spread_depth, style: shaded}
      - arrow: {x: bearing_length / 2, y: -0.45 * spread_depth, to_x: bearing_length / 2, to_y: -0.1 * spread_depth}
      - text: {x: bearing_length / 2, y: -0.58 * spread_depth, label: "{beam_load}"}
      - line: {x: 0 mm, y: 0 mm, to_x: -near_spread, to_y: near_spread * spread_depth / reach, style: faint}
      - line:
          {x: bearing_length, y: 0 mm, to_x: bearing_length + far_spread,
           to_y: far_spread * spread_depth / reach, style: faint}
      - line: {x: -near_spread, y: spread_depth, to_x: bearing_length + far_spread, to_y: spread_depth, style: heavy}
      - dimension:
          {x: -near_spread, y: 1.15 * spread_depth, to_x: bearing_length + far_spread, to_y: 1.15 * spread_depth}
      - dimension:
          {x: bearing_length + far_spread, y: spread_depth, to_x: bearing_length + far_spread, to_y: 0 mm}
