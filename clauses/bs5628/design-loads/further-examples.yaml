title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - {name: a member said to be reinforced, given: {reinforced: yes}, expect: {reinforced_assumed: no}}
  - {name: a member with only the strength of its steel, given: {fy: 500}, expect: {reinforced_assumed: no}}
  - name: a column takes no limit on span
    given: {member: column, has_steel: yes, M: 5, wall_span_over_d: 50, limit_of_span_over_d: 35}
    expect: {wall_spans_too_far: no}
  - name: a column just too heavily loaded to be a beam
    origin: model-computed, 110 > 0.1 × 10 × 400 × 250 / 1000
    given: {member: column, has_steel: yes, b: 400, t: 250, fk: 10, N: 110, M_design: 100, moment_cap_of_a_beam: 10}
    expect: {column_acts_as_a_beam: no}
  - name: reinforced brickwork takes no fk from the table
    given: {reinforced: yes, unit_strength: 20, mortar: i}
    expect: {fk: 0}
    refused: Unreinforced brickwork may give
  - name: bricks with no mortar
    given: {reinforced: no, unit_strength: 20}
    expect: {fk: 0}
    refused: Mortar designation
  - name: weak bricks in reinforced masonry
    given: {reinforced: yes, mortar: i, unit_strength: 3}
    expect: {bricks_outside_table: no}
  - {name: a moment just above rounding noise, given: {M: 1.1e-6, Ma: 0}, expect: {moment_t: 0.00000110}}
  - {name: a wall given its own metre, given: {member: wall, b: 1000}, expect: {wall_width: no}}
  - {name: a stocky wall has no added eccentricity, given: {t: 100, slenderness: 5}, expect: {ea: 0.00}}
  - {name: the formula's check under the table, given: {reinforced: no}, expect: {beta_formula_check: not applicable}}
  - name: a column with an axial load
    given: {member: column, reinforced: no, b: 400, t: 400, hef: 3, N: 100, M: 0}
    expect: {eccentricity_ratio: 0.050}
  - name: a column with no load and no moments
    given: {member: column, reinforced: no, N: 0, M: 0}
    expect: {unloaded_check: pass}
  - name: a column just off centre both ways
    origin: model-computed, 22 mm > 0.05 × 400 mm
    given: {member: column, reinforced: no, b: 400, t: 400, N: 100, M: 2.2, My: 2.2}
    refused: both put the load
  - {name: hef serves both axes beside h, given: {member: column, hef: 4, h: 3}, expect: {hef_y: 4.00}}
  - name: an unreinforced wall has none of a column's notes
    given: {member: wall, reinforced: no, t: 100, support: none}
    expect: {analysis_preferred: no, wide_column: no, column_lacks_support: no}
  - name: a wall needs no height across b
    given: {member: wall, hef: 3, support_y: none}
    expect: {no_height_for_the_other_axis: no}
  - name: a wall just longer than a column
    given: {member: wall, t: 200, length: 0.85}
    expect: {wall_is_a_column: no}
  - {name: piers known by their spacing, given: {pier_spacing: 3}, expect: {has_piers: yes}}
  - name: a column has no piers to overlap
    given: {member: column, pier_width: 440, pier_spacing: 0.3}
    expect: {piers_overlap: no}
  - {name: a plan area just above the limit, given: {member: column, b: 700, t: 300}, expect: {area_factor: 1.000}}
  - name: a short narrow wall
    origin: model-computed, 10 × (0.7 + 1.5 × 0.1) × 1.15
    given: {member: wall, narrow_brick: yes, t: 100, length: 1, fk: 10}
    expect: {fk_modified: 9.775}
  - name: a reinforced wall said to be narrow
    given: {member: wall, narrow_brick: yes, t: 215}
    expect: {not_one_brick_wide: no}
  - name: a wall just wider than a brick
    given: {member: wall, reinforced: no, narrow_brick: yes, t: 120}
    expect: {not_one_brick_wide: yes}
  - name: control with no category
    given: {control: special}
    expect: {gamma_m: 0}
    refused: Category of the masonry units
  - name: a column free across b alone
    given: {member: column, support: simple, support_y: none}
    expect: {cantilever: yes, cantilever_with_a_supported_top: no}
  - name: a column free across t alone
    given: {member: column, support: none, support_y: simple}
    expect: {column_lacks_support: yes}
  - name: the length of an unreinforced wall counts
    given: {member: wall, reinforced: no, length: 2, end_support: simple}
    expect: {length_not_counted: no}
  - {name: no load on the support, given: {}, expect: {lateral_load: 0.00}}
  - {name: a load of nothing on the support, given: {lateral_load: 0}, expect: {lateral_load_bends_nothing: no}}
  - name: a concrete floor on under half the wall
    given: {floor: concrete, t: 215, bearing: 100, connection: annex_d}
    expect: {support: simple}
  - {name: far bars almost at the centre line, given: {member: column, depth: 400, d2: 198}, expect: {by_equations: no}}
  - name: a compression zone just short of the middle
    origin: model-computed, (160 + 400 − 332) / (4 × 0.3)
    given: {member: column, b: 300, t: 400, hef: 2, M: 40, fk: 9.2, fy: 460, d1: 50, As1: 1000, N: 160}
    expect: {equations_hold: yes, dc: 190.0}
  - name: a compression zone just past twice the cover
    origin: model-computed, (64 + 400 − 332) / (4 × 0.3)
    given: {member: column, b: 300, t: 400, hef: 2, M: 40, fk: 9.2, fy: 460, d1: 50, As1: 1000, N: 64}
    expect: {equations_hold: yes, dc: 110.0}
  - name: near bars too heavy for the equations
    origin: model-computed, 150 + 400 < 664
    given: {member: column, b: 300, t: 400, hef: 2, M: 40, fk: 9.2, fy: 460, d1: 50, As1: 2000, As2: 1000, N: 150}
    expect: {equations_hold: no}
  - name: an unreinforced column need not combine its moments
    given: {member: column, reinforced: no, biaxial: no, classification: slender}
    expect: {slender_column_must_combine: no}
  - name: only the far bars are described
    given: {member: column, bends_both_ways: yes, As2: 500, d2: 50}
    expect: {unequal_corner_bars: no, steel_is_given_unevenly: no}
  - {name: unreinforced masonry needs no least steel, given: {reinforcement: none}, expect: {minimum_steel: no}}
  - {name: a load just too far off centre to be axial, given: {N: 100, ex: 22, depth: 400}, expect: {axial_load: no}}
  - {name: Nd in a column, given: {member: column, Nd: 500}, expect: {wall_as_column: no}}
  - name: a wall's steel in an unreinforced column
    given: {member: column, reinforced: no, As: 500}
    expect: {steel_of_the_other_kind: no, wall_steel_on_a_column: no}
  - name: a column's steel in an unreinforced wall
    given: {member: wall, reinforced: no, As1: 500}
    expect: {column_steel_on_a_wall: no}
  - name: a column with its own steel
    given: {member: column, As1: 500, d1: 50, bending_axis: across_t}
    expect: {steel_of_the_other_kind: no, is_uneven: no}
  - {name: a wall with steel at one face, given: {member: wall, As1: 500}, expect: {steel_of_the_other_kind: yes}}
  - name: the middle of a column bent both ways
    given: {bends_both_ways: yes, b: 300, t: 400}
    expect: {middle: 150.0}
  - {name: the middle of a column bent one way, given: {bends_both_ways: no, depth: 400}, expect: {middle: 200.0}}
  - name: covers in an unreinforced column
    given: {member: column, reinforced: no, d1: 300, d2: 300, middle: 200}
    expect: {d1_past_the_middle: no, d2_past_the_middle: no}
  - name: a depth of steel in an unreinforced wall
    given: {member: wall, reinforced: no, t: 215, d: 250}
    expect: {d_outside_the_wall: no}
  - name: a lever arm at its cap
    origin: model-computed, 50 × 500 / 1.15 × 0.95 × 107.5
    given: {member: wall, t: 215, hef: 1, As: 50, N: 0, M: 1, fk: 6, fy: 500}
    expect: {Md: 2.2201}
  - name: a wall with no steel has no ratio of it
    given: {member: wall, has_steel: no}
    expect: {steel_ratio: not applicable}
  - name: an unreinforced cantilever
    given: {reinforced: no, cantilever: yes, steel_ratio: 0.55}
    expect: {cantilever_deflection: no}
  - name: a cantilever just past the limit on steel
    given: {cantilever: yes, steel_ratio: 0.55}
    expect: {cantilever_deflection: yes}
  - name: a wall has no corner bars
    given: {member: wall, As: 500, bars_a_face: 3, bending_axis: across_b}
    expect: {only_corner_bars_act: no}
  - name: an unreinforced column has no corner bars
    given: {member: column, reinforced: no, As1: 500, steel_needed: yes, bending_axis: across_b}
    expect: {corner_bars_assumed: no}
  - name: an unreinforced wall with no steel
    given: {member: wall, reinforced: no, As: 0}
    expect: {reinforced_with_no_steel: no}
  - name: steel given at the centre of a wall
    given: {member: wall, t: 200, d: 100}
    expect: {is_uneven: no, steel_is_given_unevenly: no}
  - name: a wall's depth of steel in a column
    given: {member: column, t: 200, d: 150}
    expect: {steel_is_given_unevenly: no}
  - name: an applied moment above the additional one
    given: {has_steel: yes, is_uneven: yes, bending_axis: across_t, Ma: 5, M: 10}
    expect: {deflection_may_reverse: no}
  - name: an additional moment above the applied one across b
    given: {member: column, has_steel: yes, is_uneven: yes, bending_axis: across_b, Ma_y: 10, My: 5}
    expect: {deflection_may_reverse: yes}
  - name: a negative moment on an unreinforced wall
    given: {member: wall, reinforced: no, t: 215, d: 150, M: -5}
    expect: {reversed_moment_on_a_wall: no}
  - name: a wall that carries its moment either way
    given: {member: wall, t: 215, d: 120, hef: 1, As: 565, N: 0, M: -3, fk: 6.4, fy: 460}
    expect: {governing: moment_check, reversed_moment_on_a_wall: yes}
  - name: a negative moment on an unreinforced column
    given: {member: column, reinforced: no, As1: 500, As2: 800, M: -5}
    expect: {reversed_moment_on_a_column: no}
  - name: a negative moment across b
    given: {member: column, As1: 500, As2: 800, M: 0, My: -5}
    expect: {reversed_moment_on_a_column: yes, load_cases_differ_in_sign: no}
  - name: a positive moment across b
    given: {member: column, As1: 500, As2: 800, M: 0, My: 5}
    expect: {reversed_moment_on_a_column: no, load_cases_differ_in_sign: no}
  - name: load cases that reverse the moment across b
    given: {member: column, b: 460, t: 460, hef: 3, N: 300, M: 0, fk: 13, load_cases: {East: {My: -5}, West: {My: 5}}}
    expect: {load_cases_differ_in_sign: yes}
  - name: a moment above the resistance
    origin: model-computed, 60 / 50
    given:
      {member: column, fk: 10, b: 300, t: 400, depth: 400, width: 300, steel_needed: yes, has_steel: yes, N: 100,
       N_squash: 1000, Md: 50, M_design: 60}
    expect: {utilisation: 1.200}
  - name: the area of a wall's bars
    origin: model-computed, 5 × π × 12² / 4
    given: {member: wall, wall_choice: 12 mm at 200 mm}
    expect: {As_provided: 565.5}
  - name: one load case about one axis
    given: {main_moment: 5, bending_axis: across_b}
    expect: {load_cases_differ_in_axis: no}
  - name: one load case that needs the least steel
    given: {reinforcement: minimum}
    expect: {another_load_case_needs_steel: no}
  - name: load cases on unreinforced masonry
    given:
      {reinforced: no, steel_given: yes, steel_needed: yes, steel_is_given_unevenly: yes,
       load_cases_differ_in_axis: yes, load_cases_differ_in_sign: yes}
    expect: {load_cases_need_corner_bars: no, uneven_steel_bent_both_ways: no}
  - {name: a wall whose masonry takes all the load, given: {member: wall, steel_load: -10}, expect: {least_force: 0.00}}
  - name: unequal covers under a large moment
    origin: model-computed, 100 / 2
    given: {member: column, steel_load: 100, d1: 40, d2: 60, depth: 400, M_design: 10}
    expect: {least_force: 50.00}
  - name: unequal covers under no moment
    origin: model-computed, 100 × 160 / 300
    given: {member: column, steel_load: 100, d1: 40, d2: 60, depth: 400, M_design: 0}
    expect: {least_force: 53.33}
