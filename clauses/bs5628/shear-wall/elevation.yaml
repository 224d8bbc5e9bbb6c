title: A shear wall and the stress under it
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too. The stress is drawn a third of the wall's height deep at the toe.
figures:
  elevation:
    title: Elevation, with the load on the base
    shapes:
      - rectangle: {x: 0 m, y: 0 m, width: length, height: h}
      - arrow: {when: V > 0, x: -0.4 * h, y: 0 m, to_x: 0 m, to_y: 0 m, label: "Shear, {V}"}
      - arrow:
          {when: M_base < M_restoring, x: length / 2 + e_in_plane, y: 0.5 * h, to_x: length / 2 + e_in_plane, to_y: h,
           style: shaded, label: "Resultant, {N_base}"}
      - line: {x: length / 2, y: 0 m, to_x: length / 2, to_y: h, style: faint}
      - line:
          {when: M_base < M_restoring, x: length - lc, y: h, to_x: length, to_y: h, style: heavy,
           label: "Compressed length, {lc}"}
      - line:
          {when: M_base < M_restoring, x: length, y: h, to_x: length, to_y: 4 / 3 * h,
           label: "Load at the toe, {N}"}
      - line:
          {when: M_base < M_restoring, x: length - lc, y: h, to_x: length - lc,
           to_y: h + h / 3 * (2 * N_base * b / (lc * N) - 1)}
      - line:
          {when: M_base < M_restoring, x: length - lc, y: h + h / 3 * (2 * N_base * b / (lc * N) - 1), to_x: length,
           to_y: 4 / 3 * h}
      - dimension: {x: 0 m, y: 4 / 3 * h, to_x: length, to_y: 4 / 3 * h}
      - dimension: {x: length, y: h, to_x: length, to_y: 0 m}
