title: Figures of unreinforced members
source: Drawn from the rules of this pack
status: sourced

# In a drawing, x runs to the right and y downwards.
figures:
  unreinforced_section:
    title: Section through the loaded masonry
    when: not reinforced
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: t, height: 1.6 * t}
      - rectangle:
          {when: beta applies and N > 0, x: 0 mm, y: 0 mm, width: t - 2 * ex, height: 1.6 * t,
           style: shaded, label: Compression zone}
      - rectangle:
          {when: member is wall and t2 is given, x: 1.5 * t, y: 0 mm, width: t2, height: 1.6 * t,
           label: "Other leaf, with a nominal cavity"}
      - arrow:
          {when: N > 0 and e_t <= t, x: t / 2 - e_t, y: -0.5 * t, to_x: t / 2 - e_t, to_y: 0 mm,
           style: shaded, label: "Load, {e_t} from the centre"}
      - line: {x: t / 2, y: -0.15 * t, to_x: t / 2, to_y: 1.6 * t, style: faint}
      - dimension: {x: 0 mm, y: 1.6 * t, to_x: t, to_y: 1.6 * t}
      - dimension:
          {when: member is wall and t2 is given, x: 1.5 * t, y: 1.6 * t, to_x: 1.5 * t + t2, to_y: 1.6 * t}
  column_plan:
    title: Plan
    when: not reinforced and member is column
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: b, height: t}
      - circles:
          {when: N > 0 and e_t <= t and ey <= b, x: b / 2 - ey, y: t / 2 - e_t, diameter: t / 20, label: Load}
      - dimension: {x: 0 mm, y: t, to_x: b, to_y: t}
      - dimension: {x: b, y: t, to_x: b, to_y: 0 mm}
