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

  piers:
    title: Plan of the piers
    when: member is wall and has_piers
    shapes:
      - rectangle: {x: -0.2 * pier_spacing, y: 0 mm, width: 1.4 * pier_spacing, height: t}
      - rectangle: {x: -pier_width / 2, y: 0 mm, width: pier_width, height: pier_thickness, label: "Piers, {pier_width} by {pier_thickness}"}
      - rectangle: {x: pier_spacing - pier_width / 2, y: 0 mm, width: pier_width, height: pier_thickness}
      - dimension: {x: 0 mm, y: pier_thickness, to_x: pier_spacing, to_y: pier_thickness}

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

examples:
  - name: the curves meet the N axis at the crushing loads
    origin: model-computed, 5.652 N/mm² × 460² mm², and 2 × 402 mm² × 332 N/mm² more
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130, As1: 402}
    expect: {masonry_load: 1196.0, N_squash: 1462.9}
