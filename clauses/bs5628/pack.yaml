name: bs5628
version: "0.4"
title: BS 5628 masonry walls and columns

notice: >
  BS 5628 is withdrawn. These rules were written from secondary sources, and have not been compared
  with the printed standard. An engineer must check the results.

# A wall is a strip 1 m wide, so its loads and steel may be given, and are printed, per metre.
strip:
  when: member is wall
  per: m
  units: [kN, kNm, mm2]
  names: [b]
  length: length

checked_as:
  - {when: not reinforced and member is wall and t2 is given, text: Unreinforced cavity wall}
  - {when: not reinforced and member is wall and has_piers, text: Unreinforced wall with piers}
  - {when: not reinforced, text: "Unreinforced {member}"}
  - {when: any_case(steel_needed) and steel_given, text: "Reinforced {member}, with the steel given"}
  - {when: any_case(steel_needed), text: "Reinforced {member}, with the steel designed"}
  - {when: reinforcement is minimum, text: "Reinforced {member}, minimum steel"}
  - {text: "Reinforced {member}"}

design:
  - &size_of_a_column {when: member is column, text: "{b} × {t} column"}
  - &size_of_a_wall {when: member is wall, text: "{t} wall"}
  - &cavity {when: t2 is given, text: "other leaf {t2}"}
  - {when: unit_strength is given, text: "{unit_strength} units"}
  - &mortar {when: mortar is given, text: "mortar ({mortar})"}
  - &strength {when: fk is given, text: "fk = {fk}"}
  - &bars {when: bars applies, text: "{bars}"}
  - &steel {when: As is given, text: "steel {As}"}
  - &steel_at_each_face {when: As1 is given and As2 is given, text: "steel {As1} and {As2}"}

# Each has the keys above unless it gives its own. Results are derived in the order of their list.
calculations:
  design-loads:
    title: BS 5628 masonry walls and columns under vertical load and bending
    uses:
      [member/wall-or-column, member/size, design-loads, member/moments, conventions/no-wind, steel-provided, part1,
       part2, steel-search]
    results:
      [support, hef, hef_y, lef, tef, slenderness, classification, Ma, Ma_y, alpha, M_design, ex, Nd,
       beta, NR, reinforcement, As_required, bars, As_provided, dc, Md, utilisation, support_force]
    summary:
      [utilisation, slenderness, classification, M_design, Nd, NR, reinforcement, As_required, bars, Md]
    highlights:
      [N, M_design, slenderness, classification, Nd, NR, reinforcement, As, As1, As2, As_required, bars,
       Md, utilisation]
    same_in_every_case: [member, reinforced, b, t, t2, d, d1, d2, As, As1, As2]
    titles:
      As_required: &steel_required [{when: member is wall, text: Steel required}, Steel required at each face]
    starter: slender column, steel designed
    samples:
      Brick wall: brick wall at the least fk that carries it
      Short reinforced column: short column
      Slender reinforced column: slender column, steel designed
      Column bent both ways: biaxial, bending across t governs
      Reinforced wall: wall needing its steel
    not_checked:
      - shear
      - deflection
      - bearing
      - lateral bending of panels
      - durability
      - detailing
      - text: the same moment with less vertical load, under which the member may fail
        when: N > 0 and (size(M) > 0 or (member is column and size(My) > 0))
        for_one_load_case: yes

  floor-loads:
    title: BS 5628 masonry walls and columns under their floors
    uses:
      [member/wall-or-column, member/size, conventions/floors-alone, floor-loads/loads, floor-loads, member/moments,
       conventions/one-moment, conventions/no-wind, units/units, units, steel-provided, part1, part2, steel-search]
    for_each: combinations
    carries: &loads_from_above {Gk: Gk_base, Qk: Qk_base}
    results:
      [N, M, support, hef, hef_y, lef, tef, slenderness, classification, Ma, Ma_y, alpha, M_design, ex,
       Nd, beta, NR, reinforcement, As_required, bars, As_provided, dc, Md, utilisation, support_force,
       Gk_base, Qk_base]
    design:
      - *size_of_a_column
      - *size_of_a_wall
      - *cavity
      - &units {when: unit_strength is given and unit_type is given, text: "{unit_strength} {unit_type}"}
      - *mortar
      - *strength
      - *bars
      - *steel
      - *steel_at_each_face
    summary: [utilisation, N, M, slenderness, NR, reinforcement, As_required, bars, Md]
    highlights:
      [N, M, slenderness, classification, M_design, Nd, NR, reinforcement, As, As1, As2, As_required,
       bars, Md, utilisation]
    same_in_every_case: [member, reinforced, b, t, t2, d, d1, d2, As, As1, As2]
    titles:
      As_required: *steel_required
      Floor 1 loaded: &without_floor_1 [{when: not has_floor, text: Least load on floor 2}]
      Floor 2 loaded: &without_floor_2 [{when: not has_floor2, text: Least load on floor 1}]
      Least load, floor 1 loaded: &least_without_floor_1 [{when: not has_floor, text: Least load}]
      Least load, floor 2 loaded: &least_without_floor_2 [{when: not has_floor2, text: Least load}]
    starter: wall between two floors
    samples: {Wall between two floors: wall between two floors, Column with a beam: column with a beam on hangers}
    not_checked: [wind, accidental loads, shear, deflection, the floors' bearings, durability, detailing]

  bearing:
    title: BS 5628 beam bearing on an unreinforced wall
    uses:
      [member/size, bearing/loads, bearing, member/unreinforced-wall, member/moments, conventions/one-moment, units,
       conventions/no-wind, part1/supports, part1/effective-height, part1/effective-length, part1/effective-thickness,
       part1/slenderness, part1/eccentricity, part1/annex-b, part1/capacity-reduction, part1/brickwork,
       part1/masonry-strength, part1/partial-factor, part1/vertical-resistance]
    for_each: combinations
    strip:
      when: member is wall
      per: m
      names: [b, Gk, Qk, wall_load, weight_above_checked_level, N, M, NR]
      length: length
    carries: *loads_from_above
    only_when:
      member is wall:
        [spread_length, N, M, hef, tef, slenderness, beta, NR, slenderness_check, unloaded_check, beta_table_check,
         beta_formula_check, vertical_load_check, eccentric_both_ways, no_height_for_the_other_axis, opening_too_tall,
         beam_taken_as_centred, plain_bearing, type_not_checked, wall_taken_as_long, weight_of_wall_left_out,
         free_top, column_lacks_support, cantilever_with_a_supported_top, wide_column]
    checked_as: [{when: member is column, text: Beam on an unreinforced pier}, {text: Beam on an unreinforced wall}]
    design: [{text: "{bearing_length} × {bearing_width} bearing"}, *size_of_a_column, *size_of_a_wall, *units, *mortar, *strength]
    results:
      [beam_load, bearing_stress, fk, bearing_strength, spread_length, N, M, hef, tef, slenderness, beta,
       NR, utilisation]
    summary: [utilisation, bearing_stress, bearing_strength, spread_length, N, NR]
    highlights: [beam_load, bearing_stress, bearing_strength, spread_length, N, NR, utilisation]
    same_in_every_case: [t, t2, bearing_length, bearing_width, edge_distance]
    starter: beam on a padstone
    samples: {Beam on a padstone: beam on a padstone}
    not_checked:
      [{when: member is column, text: the pier itself as a column}, the padstone, spreader beams,
       loads from nearby beams, any eccentricity of the wall's own load, wind, shear, durability, detailing]

  panel:
    title: BS 5628 unreinforced wall panel under wind
    uses:
      [member/size, panel/edges, panel/wind, units/units, conventions/panel-alone, panel, member/unreinforced-wall,
       member/walls-only, units/strength, units/blockwork, part1/effective-thickness, part1/brickwork,
       part1/partial-factor]
    strip: {when: member is wall, per: m, units: [kN, kNm, mm3], names: [b], length: length}
    checked_as:
      - {when: t2 is given, text: "Cavity wall panel, spanning {span}"}
      - {text: "Wall panel, spanning {span}"}
    design:
      [*size_of_a_wall, *units, *mortar, *cavity, &openings {when: wall_is_cut_by_openings, text: with openings}]
    results: [span, support_case, mu, alpha, Wk_max, panel_moment, panel_moment_of_resistance, utilisation, tef]
    summary: [utilisation, Wk_max, span, support_case, mu, alpha]
    highlights: [Wk, Wk_max, panel_moment, panel_moment_of_resistance, support_case, mu, alpha, utilisation]
    titles:
      panel_moment: [{when: t2 is given, text: Design moment in the first leaf}]
      panel_moment_of_resistance: [{when: t2 is given, text: Moment of resistance of the first leaf}]
    same_in_every_case: [t, t2, h, length, openings]
    starter: brick panel spanning both ways
    samples:
      Brick panel: brick panel spanning both ways
      Cavity panel: loaded cavity panel
      Panel with a window: panel with a window
      Garden wall: garden wall
    not_checked:
      - shear and ties at the supports
      - {when: not wall_is_cut_by_openings, text: openings}
      - {when: wall_is_cut_by_openings, text: lintels and the frames of openings}
      - damp-proof courses
      - arching
      - the vertical load

  external-wall:
    title: BS 5628 unreinforced external wall under wind and floors
    must_use: {N: load_on_the_masonry, NR: with_any_wind}
    uses:
      [member/size, panel/edges, panel/wind, panel/openings, panel/elevation, floor-loads/loads,
       floor-loads/eccentricity, floor-loads/base, floor-loads/figures, external-wall, conventions/loaded-leaf,
       member/unreinforced-wall, member/walls-only, member/moments, conventions/one-moment, units/units, units,
       panel/flexural-strength, panel/moments, panel/range-of-the-table, panel/coefficients, panel/leaves,
       panel/yield-lines, panel/strips, panel/resistance, panel/limiting-dimensions, part1]
    for_each: [combinations, wind_combinations]
    carries: *loads_from_above
    strip: {when: member is wall, per: m, units: [kN, kNm, mm3], names: [b], length: length}
    checked_as:
      - {when: t2 is given, text: "Loaded leaf of an external cavity wall, spanning {span}"}
      - {text: "External wall, spanning {span}"}
    design: [*size_of_a_wall, *units, *mortar, *strength, *cavity, *openings]
    results:
      [span, support_case, mu, alpha, Wk_max, wind_utilisation, opening_factor, N, M, support, hef, lef, tef,
       slenderness, ex, beta, e_wind, beta_wind, NR, utilisation, support_force, Gk_base, Qk_base]
    summary: [utilisation, Wk_max, wind_utilisation, N, M, slenderness, NR]
    highlights: [Wk, Wk_max, wind_utilisation, N, NR, M, slenderness, e_wind, utilisation]
    same_in_every_case: [t, t2, h, length, openings]
    titles:
      Floor 1 loaded: *without_floor_1
      Floor 2 loaded: *without_floor_2
      Least load, floor 1 loaded: *least_without_floor_1
      Least load, floor 2 loaded: *least_without_floor_2
    starter: external wall under a floor
    samples: {External wall: external wall under a floor}
    not_checked:
      - {when: not wall_is_cut_by_openings, text: openings}
      - {when: wall_is_cut_by_openings, text: lintels and their bearings}
      - shear and ties at the supports
      - uplift from the roof
      - wind in the wall's own plane
      - accidental loads
      - the floors' bearings
      - damp-proof courses
      - arching
      - durability
      - detailing

  beam:
    title: BS 5628 reinforced masonry beam
    uses:
      - beam/size
      - section/inputs
      - &materials {from: part2/materials, only: [fy, gamma_mm, gamma_ms, fd]}
      - &bending {from: part2/wall-bending, only: [lever_arm, greatest_moment_over_fd_b_d2, bending_moment]}
      - beam/loads
      - beam
      - section/full-load
      - section/bending
      - section/shear
      - section/shear-check
      - section/shear-limits
      - section/links-that-count
      - section/utilisation
    strip: null
    carries: *loads_from_above
    checked_as: [{when: cantilever, text: Reinforced cantilever}, {text: "Reinforced beam, simply supported"}]
    design: [{text: "{b} × {depth} beam"}, *strength, *steel, {when: has_links, text: "links {Asv} at {sv}"}]
    results: [effective_span, Gk_left, Qk_left, Gk_right, Qk_right, M, Md, V, fv, Vd, utilisation]
    summary: [utilisation, M, Md, V, Vd]
    highlights: [effective_span, M, Md, V, Vd, utilisation]
    titles: &moment_of_a_section {bending_moment: [Design moment of resistance]}
    same_in_every_case: [clear_span, cantilever, b, depth, d, As, Asv, sv]
    starter: beam with a point load and links
    samples: {Reinforced beam: beam with a point load and links, Reinforced cantilever: cantilever under a wall}
    not_checked:
      - &mortar_joints bars in mortar joints rather than concrete infill
      - {when: has_links, text: links of a weaker steel than the main bars}
      - {when: cantilever, text: the fixing of the cantilever}
      - {when: not cantilever, text: hogging over a support}
      - the bearings
      - uplift
      - sideways load and torsion
      - anchorage
      - laps
      - cover
      - deflection by calculation

  retaining-wall:
    title: BS 5628 reinforced stem of a retaining wall
    uses:
      - retaining-wall/stem
      - section/inputs
      - *materials
      - *bending
      - retaining-wall
      - {from: design-loads/bending, only: greatest_cantilever_over_d}
      - {from: steel-provided/cantilever-deflection, only: cantilever_deflection}
      - conventions/reinforced-stem
      - section/full-load
      - section/bending
      - section/shear
      - section/shear-check
      - section/shear-limits
      - section/no-links
      - section/utilisation
    strip: {when: yes, per: m, units: [kN, kNm, mm2], names: [b]}
    checked_as: ["Cantilever stem, grouted throughout"]
    design: [{text: "{t} stem"}, *strength, *steel]
    results: [steel_from_the_soil, Ka, M, Md, V, fv, Vd, utilisation, Mk_base, Vk_base]
    summary: [utilisation, M, Md, V, Vd]
    highlights: [Ka, M, Md, V, Vd, utilisation]
    titles: *moment_of_a_section
    same_in_every_case: [t, d, As]
    starter: stem under a surcharge
    samples: {Retaining wall: stem under a surcharge}
    not_checked:
      [sliding, overturning, the base, the ground, sloping fill, compaction, wind or impact above the fill,
       *mortar_joints, anchorage, laps, cover, deflection by calculation]

  reinforced-in-wind:
    title: BS 5628 reinforced wall or column under wind and floors
    uses:
      - member/wall-or-column
      - reinforced-in-wind/member
      - member/size
      - {from: panel/wind, only: Wk}
      - reinforced-in-wind
      - floor-loads/loads
      - {from: floor-loads/eccentricity, without: [N, M]}
      - floor-loads/base
      - external-wall/combinations
      - member/moments
      - conventions/one-moment
      - conventions/no-wind
      - units/units
      - units
      - steel-provided/cantilever-deflection
      - {from: steel-provided/figures, only: section}
      - {from: steel-provided/resistance, without: [Md, outside_the_equations]}
      - from: part1
        without: [support_force, lateral_load_bends_nothing, analysis_preferred, cantilever_with_a_supported_top]
      - {from: part2, without: [reinforcement, wall_as_column]}
      - {from: steel-search, without: another_load_case_needs_steel}
      - {from: design-loads/bending, only: [greatest_span_over_d, greatest_cantilever_over_d, moment_cap_of_a_beam]}
      - section/shear
      - section/shear-check
      - section/shear-limits
      - section/no-links
    for_each: [combinations, [wind_combinations, loads_with_wind]]
    only_when: {wind_acts: [fv, V_masonry, Vd, shear_check]}
    carries: *loads_from_above
    checked_as:
      - {when: top_is_free, text: "Reinforced {member}, as a cantilever"}
      - {text: "Reinforced {member}, spanning upright"}
    design:
      - *size_of_a_column
      - *size_of_a_wall
      - *cavity
      - *strength
      - {when: member is wall, text: "steel {As}"}
      - {when: member is column, text: "steel {As1} at each face"}
    results:
      [tension, N, M, support, hef, hef_y, tef, slenderness, classification, Ma, alpha, M_design, Md,
       tension_ratio, V, fv, Vd, utilisation, Gk_base, Qk_base]
    summary: [utilisation, N, tension, M_design, Md, V, Vd, slenderness]
    highlights: [N, tension, M_design, utilisation]
    same_in_every_case: [member, reinforced, b, t, t2, d, d1, d2, As, As1, As2]
    titles:
      Floor 1 loaded: *without_floor_1
      Floor 2 loaded: *without_floor_2
      Least load, floor 1 loaded: *least_without_floor_1
      Least load, floor 2 loaded: *least_without_floor_2
    starter: loaded wall in wind
    samples: {Column in wind: column under a light roof, Reinforced wall in wind: loaded wall in wind}
    not_checked:
      - {when: top_is_free, text: "any sideways load at the top, such as wind on the roof"}
      - {when: member is column, text: wind across b}
      - {when: member is wall, text: openings}
      - supports
      - accidental loads
      - bearings
      - *mortar_joints
      - anchorage
      - laps
      - cover
      - deflection by calculation

  shear-wall:
    title: BS 5628 unreinforced shear wall
    uses:
      [member/size, shear-wall/loads, shear-wall, external-wall/combinations, external-wall/vertical-ratio,
       member/unreinforced-wall, member/walls-only, member/moments, conventions/one-moment, conventions/no-wind, units/units,
       units, part1/supports, part1/effective-height, part1/effective-length, part1/effective-thickness,
       part1/slenderness, part1/eccentricity, part1/annex-b, part1/capacity-reduction, part1/brickwork,
       part1/masonry-strength, part1/partial-factor, part1/vertical-resistance]
    for_each: [combination_without_wind, wind_combinations]
    carries: {Gk: Gk_base, Qk: Qk_base, Vk: Vk_base, Mk: Mk_base}
    takes_under: no
    strip: {when: member is wall, per: m, names: [b, Gk, Qk, Gk_base, Qk_base, N, M, NR], length: length}
    checked_as: [{text: Unreinforced shear wall}]
    design: [{text: "{t} shear wall, {length} long"}, *units, *mortar, *strength, *cavity]
    results:
      [Gk_base, Qk_base, Vk_base, Mk_base, N_base, V, M_base, M_restoring, lc, fv, Vd, N, M, hef, tef, slenderness, beta,
       NR, utilisation]
    summary: [utilisation, V, Vd, lc, N, NR]
    highlights: [V, Vd, M_base, M_restoring, lc, N, NR, utilisation]
    same_in_every_case: [t, t2, h, length]
    starter: shear wall that has lifted at its heel
    samples: {Shear wall: shear wall that has lifted at its heel}
    not_checked:
      [sliding on a damp-proof course, wind across the wall, openings, the floors as diaphragms,
       how the wind is shared between walls, accidental loads, durability, detailing]
