title: The stem and the pressure on it
source: Drawn from the rules of this pack
status: sourced

# The ec6 pack uses this file too. The pressures are drawn to one scale, whose greatest is 0.6 h.
figures:
  stem:
    title: Section, with the characteristic forces
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: t, height: h}
      - rectangle: {x: -0.25 * h, y: h, width: t + 0.95 * h, height: 0.1 * h, style: faint, label: "Base, not checked"}
      - line: {x: d, y: 0.03 * h, to_x: d, to_y: 1.06 * h, label: "{As}, {d} from the exposed face"}
      - line: {x: t, y: 0 mm, to_x: t + 0.7 * h, to_y: 0 mm, style: faint}
      - rectangle:
          {when: surcharge > 0, x: t, y: -0.06 * h, width: 0.7 * h, height: 0.06 * h, style: shaded,
           label: "Surcharge of {surcharge}"}
      - line:
          {x: t + 0.6 * h * surcharge / (surcharge + soil_density * h), y: 0 mm, to_x: t + 0.6 * h, to_y: h, style: faint}
      - arrow: {when: surcharge > 0, x: t + 0.3 * h, y: h / 2, to_x: t, to_y: h / 2, style: shaded}
      - text: {when: surcharge > 0, x: t + 0.72 * h, y: h / 2, label: "{surcharge_force}"}
      - arrow: {x: t + 0.3 * h, y: 2 * h / 3, to_x: t, to_y: 2 * h / 3, style: shaded}
      - text: {x: t + 0.78 * h, y: 2 * h / 3, label: "{soil_force}"}
      - dimension: {x: 0 mm, y: 0 mm, to_x: 0 mm, to_y: h}
      - dimension: {x: 0 mm, y: 1.1 * h, to_x: t, to_y: 1.1 * h}
