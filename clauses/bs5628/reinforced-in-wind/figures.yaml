title: The member under wind
source: Drawn from the rules of this pack
status: sourced

figures:
  wind:
    title: Elevation, with the design loads
    when: wind_acts
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: t, height: h}
      - rectangle: {x: -0.22 * h, y: 0 mm, width: 0.18 * h, height: h, style: shaded, label: "Wind of {wind_load}, either way"}
      - arrow: {x: -0.22 * h, y: h / 2, to_x: -0.04 * h, to_y: h / 2}
      - line: {x: -0.1 * h, y: h, to_x: t + 0.1 * h, to_y: h, style: heavy}
      - line: {when: not top_is_free, x: t, y: 0 mm, to_x: t + 0.1 * h, to_y: 0 mm, style: heavy}
      - arrow: {when: N > 0, x: t / 2, y: -0.2 * h, to_x: t / 2, to_y: 0 mm, style: shaded, label: "Load of {N}"}
      - arrow:
          {when: tension applies, x: t / 2, y: 0 mm, to_x: t / 2, to_y: -0.2 * h, style: shaded,
           label: "Net tension of {tension}"}
      - dimension: {x: t + 0.1 * h, y: h, to_x: t + 0.1 * h, to_y: 0 mm}
