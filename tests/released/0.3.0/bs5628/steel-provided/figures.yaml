title: Figures
source: Drawn from the rules of this pack
status: sourced

# In a drawing, x runs to the right and y downwards.
figures:
  section:
    title: Section, compressed face on top
    when: reinforced
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: width, height: depth}
      - rectangle:
          {when: reinforcement is minimum, x: 0 mm, y: 0 mm, width: width, height: depth - 2 * ex,
           style: shaded, label: Compression zone}
      - rectangle:
          {when: dc applies, x: 0 mm, y: 0 mm, width: width, height: dc,
           style: shaded, label: "Compression zone, {dc} deep"}
      - circles:
          when: column_choice applies
          x: min(d1, width / 3)
          to_x: width - min(d1, width / 3)
          y: d1
          count: column_bars(column_choice, count)
          diameter: column_bars(column_choice, diameter)
          label: "{bars}"
      - circles:
          when: column_choice applies
          x: min(d1, width / 3)
          to_x: width - min(d1, width / 3)
          y: depth - d2
          count: column_bars(column_choice, count)
          diameter: column_bars(column_choice, diameter)
      - circles:
          when: wall_choice applies
          x: wall_bars(wall_choice, spacing) / 2
          to_x: width - wall_bars(wall_choice, spacing) / 2
          y: d
          count: width / wall_bars(wall_choice, spacing)
          diameter: wall_bars(wall_choice, diameter)
          label: "{bars}"
      - circles:
          when: has_steel and steel_given and member is column
          x: min(d1, width / 3)
          to_x: width - min(d1, width / 3)
          y: d1
          count: 2
          diameter: sqrt(2 * As1 / pi)
          label: "{As1} and {As2}, drawn as pairs"
      - circles:
          when: has_steel and steel_given and member is column
          x: min(d1, width / 3)
          to_x: width - min(d1, width / 3)
          y: depth - d2
          count: 2
          diameter: sqrt(2 * As2 / pi)
      - circles:
          when: has_steel and steel_given and member is wall
          x: width / 8
          to_x: width * 7 / 8
          y: d
          count: 4
          diameter: sqrt(As / pi)
          label: "{As}, drawn as four bars"
      - arrow:
          {when: N > 0 and ex <= depth, x: 0.42 * width, y: depth / 2 - ex, to_x: width / 2,
           to_y: depth / 2 - ex, style: shaded, label: "Load, {ex} from the centre"}
      - dimension: {x: 0 mm, y: depth, to_x: width, to_y: depth}
      - dimension: {x: width, y: depth, to_x: width, to_y: 0 mm}
      - dimension: {when: has_steel and member is wall, x: 0 mm, y: 0 mm, to_x: 0 mm, to_y: d}
      - dimension: {when: has_steel and member is column, x: 0 mm, y: 0 mm, to_x: 0 mm, to_y: d1}
      - dimension:
          {when: has_steel and member is column, x: 0 mm, y: depth - d2, to_x: 0 mm, to_y: depth}
  interaction:
    title: Load and moment that the section resists
    when: reinforced and M_design applies
    x: {title: M, unit: kNm}
    y: {title: N, unit: kN}
    shapes:
      - curve:
          label: With the steel
          when: has_steel
          for: load
          from: 0 kN
          to: N_squash
          x: section_resistance(load, steel_1, steel_2)
          y: load
      - curve:
          label: Masonry alone
          style: faint
          for: load
          from: 0 kN
          to: masonry_load
          x: load * (depth - load / (fd * width)) / 2
          y: load
      - point: {when: reinforcement is bending and Md applies, x: Md, y: N, style: faint, label: Md}
      - point: {x: M_design, y: N, label: Design point}
