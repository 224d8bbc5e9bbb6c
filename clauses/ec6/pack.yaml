name: ec6
version: "0.4"
title: Eurocode 6 masonry walls, columns and beams

notice: >
  These rules were written from secondary sources, and have not been compared with the printed
  standard. An engineer must check the results.

# A wall is a strip 1 m wide, so its loads may be given, and are printed, per metre.
strip:
  when: member is wall
  per: m
  units: [kN, kNm, mm3]
  names: [b]
  length: length

checked_as:
  - {when: not annex and member is column, text: "Unreinforced column, with the recommended values"}
  - {when: member is column, text: Unreinforced column}
  - {when: not annex and t2 is given, text: "Unreinforced cavity wall, with the recommended values"}
  - {when: not annex, text: "Unreinforced wall, with the recommended values"}
  - {when: t2 is given, text: Unreinforced cavity wall}
  - {text: Unreinforced wall}

design:
  - {when: member is column, text: "{b} × {t} column"}
  - &size_of_a_wall {when: member is wall, text: "{t} wall"}
  - &units {when: unit_strength is given and unit_type is given, text: "{unit_strength} {unit_type}"}
  - &fb {when: fb is given, text: "fb = {fb}"}
  - &mortar {when: mortar is given, text: "mortar {mortar}"}
  - &fm {when: fm is given, text: "fm = {fm}"}
  - &strength {when: fk is given, text: "fk = {fk}"}
  - &cavity {when: member is wall and t2 is given, text: "other leaf {t2}"}

same_in_every_case: [member, b, t, t2]

# Each has the keys above unless it gives its own. Results are derived in the order of their list.
calculations:
  design-loads:
    title: Eurocode 6 (EN 1996-1-1) unreinforced walls and columns under vertical load
    uses:
      [member, design-loads, wall/support, conventions/support-as-entered, conventions/whole-length,
       conventions/no-wind, wall, vertical-load, column, wall-or-column, materials, blocks-laid-flat]
    results:
      [hef, hef_y, tef, slenderness, slenderness_y, fk, fd, Phi_top, Phi_mid, Phi_bottom, Phi_top_y, Phi_mid_y,
       Phi_bottom_y, NRd, utilisation]
    summary: [utilisation, slenderness, fk, Phi_top, Phi_mid, Phi_bottom, NRd]
    highlights: [N, slenderness, slenderness_y, fd, Phi_top, Phi_mid, Phi_bottom, Phi_top_y, Phi_mid_y, NRd, utilisation]
    starter: clay wall with the recommended values
    samples:
      Clay wall: clay wall with the recommended values
      Block wall: blocks in thin-layer mortar
      Cavity wall: inner leaf of a cavity wall
      Column: column bent across b
    not_checked:
      - shear
      - concentrated loads
      - lateral bending of panels
      - fire
      - durability
      - detailing
      - text: the same moment with less vertical load, under which the member may fail
        when: N > 0 and (M != 0 or M_mid != 0 or M_bottom != 0 or (member is column and My != 0))
        for_one_load_case: yes

  floor-loads:
    title: Eurocode 6 (EN 1996-1-1) unreinforced walls and columns under their floors
    uses:
      [member, floor-loads/loads, conventions/floors-alone, floor-loads, bs5628:floor-loads/base,
       bs5628:floor-loads/figures, wall/support, conventions/whole-length, conventions/no-wind, wall, vertical-load,
       column, wall-or-column, materials, blocks-laid-flat]
    for_each: combinations
    carries: &loads_from_above {Gk: Gk_base, Qk: Qk_base}
    results:
      [N, M, hef, hef_y, tef, slenderness, slenderness_y, fk, fd, Phi_top, Phi_mid, Phi_bottom, Phi_top_y,
       Phi_mid_y, Phi_bottom_y, NRd, utilisation, Gk_base, Qk_base]
    summary: [utilisation, N, M, slenderness, Phi_top, Phi_mid, NRd]
    highlights: [N, M, slenderness, slenderness_y, fd, Phi_top, Phi_mid, Phi_mid_y, NRd, utilisation]
    titles:
      Floor 1 loaded: &without_floor_1 [{when: not has_floor, text: Least load on floor 2}]
      Floor 2 loaded: &without_floor_2 [{when: not has_floor2, text: Least load on floor 1}]
      Least load, floor 1 loaded: &least_without_floor_1 [{when: not has_floor, text: Least load}]
      Least load, floor 2 loaded: &least_without_floor_2 [{when: not has_floor2, text: Least load}]
    starter: wall between two floors
    not_checked:
      [wind, accidental loads, moments from frame action, shear, the floors' bearings, fire, durability,
       detailing]

  bearing:
    title: Eurocode 6 (EN 1996-1-1) beam bearing on an unreinforced wall
    uses:
      [member, bearing/loads, bs5628:bearing/figures, bs5628:bearing/geometry, bearing, bs5628:bearing/pier,
       wall/support, conventions/support-as-entered, conventions/whole-length, conventions/no-wind, wall,
       vertical-load/eccentricity, vertical-load/mid-height, materials, blocks-laid-flat]
    for_each: combinations
    strip:
      when: member is wall
      per: m
      names:
        [b, Gk, Qk, wall_load, weight_above_checked_level, N, M, N_mid, M_mid, NRd_mid, N_over_whole_length,
         M_over_whole_length, NRd_top_of_wall]
      length: length
    carries: *loads_from_above
    only_when:
      member is wall:
        [spread_length, N, M, hef, tef, slenderness, Phi_mid, N_over_whole_length, NRd_top_of_wall, slenderness_check,
         mid_section_check, mid_check, top_of_wall_section_check, top_of_wall_check, free_top, wall_is_a_pier,
         beam_taken_as_centred, wall_taken_as_long, weight_of_wall_left_out]
    checked_as:
      - {when: member is column, text: Beam on an unreinforced pier}
      - {when: not annex, text: "Beam on an unreinforced wall, with the recommended values"}
      - {text: Beam on an unreinforced wall}
    design:
      - {when: member is wall, text: "{bearing_length} × {bearing_width} bearing on a {t} wall"}
      - {when: member is column, text: "{bearing_length} × {bearing_width} bearing on a {b} × {t} pier"}
      - {when: unit_strength is given and unit_type is given, text: "{unit_strength} {unit_type}"}
      - {when: mortar is given, text: "mortar {mortar}"}
      - {when: fk is given, text: "fk = {fk}"}
    results: [beam_load, spread_length, beta, fk, fd, NRdc, N, M, hef, tef, slenderness, Phi_mid, utilisation]
    summary: [utilisation, beam_load, spread_length, beta, NRdc]
    highlights:
      [beam_load, NRdc, beta, spread_length, N_mid, NRd_mid, N_over_whole_length, NRd_top_of_wall, utilisation]
    same_in_every_case: [t, t2, bearing_length, bearing_width, edge_distance]
    starter: beam on a clay wall
    not_checked:
      - {when: member is column, text: the pier itself as a column}
      - the padstone
      - spreader beams
      - loads from nearby beams
      - {when: member is wall and length is not given, text: the top and bottom of the wall}
      - {when: member is wall and length is given, text: the bottom of the wall}
      - wind
      - shear
      - fire
      - durability
      - detailing

  panel:
    title: Eurocode 6 (EN 1996-1-1) unreinforced wall panel under wind
    uses:
      [member, walls-only, bs5628:panel/edges, panel/wind, bs5628:panel/openings, conventions/panel-alone, panel,
       bs5628:panel/leaves, bs5628:panel/yield-lines, bs5628:panel/strips, bs5628:panel/resistance,
       bs5628:panel/utilisation, bs5628:panel/design-moment, bs5628:panel/vertical-load, bs5628:panel/elevation,
       conventions/whole-length, wall/effective-thickness, wall/slenderness, wall/annex-g, materials]
    cited_as:
      The edges of a panel, and how it spans: &lateral_load
        clause: EN 1996-1-1 5.5.5
        source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
      Wind pressure that a panel carries: *lateral_load
      Design moment in a panel: {clause: EN 1996-1-1 5.5.5}
    checked_as:
      - {when: not annex, text: "Wall panel spanning {span}, with the recommended values"}
      - {text: "Wall panel spanning {span}"}
    design: &design_of_a_panel
      [*size_of_a_wall, *units, *fb, *mortar, *fm, *strength, *cavity,
       {when: wall_is_cut_by_openings, text: with openings}]
    results: [span, support_case, mu, alpha, Wk_max, panel_moment, panel_moment_of_resistance, utilisation]
    summary: [utilisation, Wk_max, span, support_case, mu, alpha]
    highlights: [Wk, Wk_max, panel_moment, panel_moment_of_resistance, support_case, mu, alpha, utilisation]
    titles:
      panel_moment: [{when: t2 is given, text: Design moment in the first leaf}]
      panel_moment_of_resistance: [{when: t2 is given, text: Moment of resistance of the first leaf}]
    same_in_every_case: [t, t2, h, length, openings]
    starter: block panel between columns
    not_checked:
      - limits on size for serviceability
      - shear and ties at the supports
      - {when: not wall_is_cut_by_openings, text: openings}
      - {when: wall_is_cut_by_openings, text: lintels and the frames of openings}
      - damp-proof courses
      - arching
      - the vertical load

  external-wall:
    title: Eurocode 6 (EN 1996-1-1) unreinforced external wall under wind and floors
    must_use:
      {N: load_on_the_masonry, N_mid: load_on_the_masonry, N_bottom: load_on_the_masonry, M: moment_on_the_masonry,
       e_m: with_any_wind}
    uses:
      [member, walls-only, bs5628:panel/edges, panel/wind, bs5628:panel/openings, bs5628:panel/elevation,
       floor-loads/loads, floor-loads/eccentricity, floor-loads/one-floor, floor-loads/one-floor-warnings,
       bs5628:floor-loads/base, bs5628:floor-loads/figures, external-wall, conventions/load-under-wind,
       bs5628:external-wall/as-a-panel, bs5628:external-wall/openings, bs5628:external-wall/supports,
       bs5628:external-wall/wind-eccentricity, bs5628:external-wall/utilisation, wall/support, wall, vertical-load,
       materials, blocks-laid-flat, panel/flexural-strength, panel/no-moment, panel/precompression, panel/moments,
       panel/range-of-the-table, panel/coefficients, panel/limits, bs5628:panel/leaves, bs5628:panel/yield-lines,
       bs5628:panel/strips, bs5628:panel/resistance]
    cited_as:
      The edges of a panel, and how it spans: *lateral_load
      Wind pressure that a panel carries: *lateral_load
    for_each: [combinations, wind_combinations]
    carries: *loads_from_above
    checked_as:
      - {when: not annex, text: "External wall spanning {span}, with the recommended values"}
      - {when: t2 is given, text: "Loaded leaf of an external cavity wall, spanning {span}"}
      - {text: "External wall spanning {span}"}
    design: *design_of_a_panel
    results:
      [span, support_case, mu, alpha, Wk_max, wind_utilisation, opening_factor, N, M, hef, tef, slenderness, fk, fd,
       e_wind, Phi_top, Phi_mid, Phi_bottom, NRd, utilisation, Gk_base, Qk_base]
    summary: [utilisation, Wk_max, wind_utilisation, N, M, slenderness, NRd]
    highlights: [Wk, Wk_max, wind_utilisation, N, NRd, M, slenderness, e_wind, utilisation]
    same_in_every_case: [t, t2, h, length, openings]
    titles:
      Floor 1 loaded: *without_floor_1
      Floor 2 loaded: *without_floor_2
      Least load, floor 1 loaded: *least_without_floor_1
      Least load, floor 2 loaded: *least_without_floor_2
    starter: loaded wall in wind
    samples: {External wall: loaded wall in wind}
    not_checked:
      - limits on size for serviceability
      - {when: not wall_is_cut_by_openings, text: openings}
      - {when: wall_is_cut_by_openings, text: lintels and their bearings}
      - shear and ties at the supports
      - uplift from the roof
      - wind in the wall's own plane
      - accidental loads
      - the floors' bearings
      - damp-proof courses
      - arching
      - moments from frame action
      - fire
      - durability
      - detailing

  beam:
    title: Eurocode 6 (EN 1996-1-1) reinforced masonry beam
    uses:
      - bs5628:beam/size
      - bs5628:section/inputs
      - &steel_and_its_factor {from: "bs5628:part2/materials", only: [fy, gamma_ms]}
      - &bending {from: "bs5628:part2/wall-bending", only: [lever_arm, bending_moment]}
      - bs5628:beam/loads
      - bs5628:beam
      - reinforced
      - bs5628:section/bending
      - bs5628:section/shear
      - bs5628:section/utilisation
    cited_as:
      Materials and steel of reinforced members: &in_bending
        clause: EN 1996-1-1, reinforced members in bending
        source: &implementations Published design examples and open implementations of EN 1996-1-1 that agree with one another
        status: sourced
      Walls in bending: *in_bending
      A reinforced section in bending: *in_bending
      A reinforced section in shear: &in_shear
        {clause: "EN 1996-1-1, reinforced members in shear", source: *implementations, status: sourced}
      Links in a beam: {clause: "EN 1996-1-1, reinforced members in shear"}
      The size and span of a beam: {clause: "EN 1996-1-1, beams"}
      Limiting dimensions of a beam: {clause: "EN 1996-1-1, beams"}
    strip: null
    carries: *loads_from_above
    checked_as: [{when: cantilever, text: Reinforced cantilever}, {text: "Reinforced beam, simply supported"}]
    design: ["{b} × {depth} beam", *strength, "steel {As}", {when: has_links, text: "links {Asv} at {sv}"}]
    results: [effective_span, Gk_left, Qk_left, Gk_right, Qk_right, M, Md, V, fv, Vd, utilisation]
    summary: [utilisation, M, Md, V, Vd]
    highlights: [effective_span, M, Md, V, Vd, utilisation]
    titles: &moment_of_a_section {bending_moment: [Design moment of resistance]}
    same_in_every_case: [clear_span, cantilever, b, depth, d, As, Asv, sv]
    starter: beam of group 1 units
    samples: {Reinforced beam: beam of group 1 units}
    not_checked:
      - &mortar_joints bars in mortar joints (they are taken to be in concrete infill)
      - {when: has_links, text: links of a weaker steel than the main bars}
      - {when: cantilever, text: the fixing of the cantilever}
      - {when: not cantilever, text: hogging over a support}
      - the bearings
      - uplift
      - sideways load and torsion
      - the least steel
      - anchorage
      - laps
      - cover
      - deflection by calculation
      - fire

  retaining-wall:
    title: Eurocode 6 (EN 1996-1-1) reinforced stem of a retaining wall
    uses:
      - bs5628:retaining-wall/stem
      - bs5628:section/inputs
      - *steel_and_its_factor
      - *bending
      - bs5628:retaining-wall
      - {from: "bs5628:design-loads/bending", only: greatest_cantilever_over_d}
      - reinforced/strength
      - reinforced/shear-limits
      - reinforced/full-load
      - bs5628:section/bending
      - bs5628:section/shear
      - retaining-wall
      - bs5628:section/utilisation
    cited_as:
      Materials and steel of reinforced members: *in_bending
      Walls in bending: *in_bending
      A reinforced section in bending: *in_bending
      A reinforced section in shear: *in_shear
      Members that are mostly in bending: *in_bending
      Limiting height of a stem: *in_bending
    strip: {when: yes, per: m, units: [kN, kNm, mm2], names: [b]}
    checked_as: ["Cantilever stem, grouted throughout"]
    design: ["{t} stem", *strength, "steel {As}"]
    results: [steel_from_the_soil, Ka, M, Md, V, fv, Vd, utilisation, Mk_base, Vk_base]
    summary: [utilisation, M, Md, V, Vd]
    highlights: [Ka, M, Md, V, Vd, utilisation]
    titles: *moment_of_a_section
    same_in_every_case: [t, d, As]
    starter: stem under a surcharge
    samples: {Retaining wall: stem under a surcharge}
    not_checked:
      [sliding, overturning, the base, the ground, sloping fill, compaction, wind or impact above the fill,
       *mortar_joints, the least steel, anchorage, laps, cover, deflection by calculation]

  shear-wall:
    title: Eurocode 6 (EN 1996-1-1) unreinforced shear wall
    uses:
      [member, walls-only, bs5628:shear-wall/loads, bs5628:shear-wall/design-loads, bs5628:shear-wall/overturning,
       bs5628:shear-wall/compressed-length, bs5628:shear-wall/shear, bs5628:shear-wall/toe,
       bs5628:shear-wall/utilisation, bs5628:shear-wall/elevation, shear-wall, external-wall/combinations,
       external-wall/vertical-ratio, wall/support, conventions/support-as-entered, conventions/whole-length, conventions/no-wind, wall, vertical-load,
       materials, blocks-laid-flat]
    cited_as:
      Design loads on a shear wall:
        clause: EN 1990, expression 6.10
        source: &open_implementations Published design examples and open implementations of EN 1996-1-1 that agree with one another
      Compressed length: &in_plane_shear {clause: "EN 1996-1-1, shear", source: *open_implementations, status: sourced}
      Resistance to shear: *in_plane_shear
    for_each: [combination_without_wind, wind_combinations]
    carries: {Gk: Gk_base, Qk: Qk_base, Vk: Vk_base, Mk: Mk_base}
    takes_under: no
    strip:
      when: member is wall
      per: m
      names:
        [b, Gk, Qk, Gk_base, Qk_base, N, M, N_mid, M_mid, N_bottom, M_bottom, NRd, NRd_top, NRd_mid, NRd_bottom]
      length: length
    checked_as:
      - {when: not annex, text: "Unreinforced shear wall, with the recommended values"}
      - {text: Unreinforced shear wall}
    design: [{text: "{t} shear wall, {length} long"}, *units, *fb, *mortar, *fm, *strength, *cavity]
    results:
      [Gk_base, Qk_base, Vk_base, Mk_base, N_base, V, M_base, M_restoring, lc, fv, Vd, N, M, hef, tef, slenderness, fk,
       fd, Phi_top, Phi_mid, Phi_bottom, NRd, utilisation]
    summary: [utilisation, V, Vd, lc, N, NRd]
    highlights: [V, Vd, M_base, M_restoring, lc, N, NRd, utilisation]
    same_in_every_case: [t, t2, h, length]
    starter: block shear wall
    samples: {Shear wall: block shear wall}
    not_checked:
      [sliding on a damp-proof course, wind across the wall, openings, the floors as diaphragms,
       how the wind is shared between walls, accidental loads, fire, durability, detailing]
