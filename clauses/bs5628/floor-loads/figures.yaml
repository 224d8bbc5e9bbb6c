title: The floors on the member
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too.
figures:
  floors:
    title: Section at the top, face 1 on the left
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: t, height: 1.1 * t}
      - rectangle: {when: bears or bears2, x: 0 mm, y: -1.1 * t, width: t, height: 0.5 * t, style: faint}
      - rectangle: {when: not (bears or bears2), x: 0 mm, y: -1.1 * t, width: t, height: 1.1 * t, style: faint}
      - rectangle: {when: bears, x: -1.1 * t, y: -0.6 * t, width: 1.1 * t + bearing, height: 0.6 * t, style: shaded}
      - rectangle: {when: bears2, x: t - bearing2, y: -0.6 * t, width: 1.1 * t + bearing2, height: 0.6 * t, style: shaded}
      - rectangle: {when: has_floor and not bears, x: -1.1 * t, y: -0.6 * t, width: 1.1 * t, height: 0.6 * t, style: shaded}
      - rectangle: {when: has_floor2 and not bears2, x: t, y: -0.6 * t, width: 1.1 * t, height: 0.6 * t, style: shaded}
      - arrow: {x: t / 2, y: -1.6 * t, to_x: t / 2, to_y: -1.1 * t}
      - text: {x: t / 2, y: -1.75 * t, label: "{load_above}"}
      - arrow: {when: has_floor, x: t / 2 - e_floor, y: -0.5 * t, to_x: t / 2 - e_floor, to_y: 0 mm}
      - text: {when: has_floor, x: -0.65 * t, y: -0.8 * t, label: "{floor_load}"}
      - arrow: {when: has_floor2, x: t / 2 + e_floor2, y: -0.5 * t, to_x: t / 2 + e_floor2, to_y: 0 mm}
      - text: {when: has_floor2, x: 1.65 * t, y: -0.8 * t, label: "{floor_load2}"}
      - line: {x: t / 2, y: 0 mm, to_x: t / 2, to_y: 1.1 * t, style: faint}
      - dimension: {x: 0 mm, y: 1.1 * t, to_x: t, to_y: 1.1 * t}
