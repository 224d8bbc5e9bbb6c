title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: a panel with openings has no one moment
    given: {Wk_max: 1, wall_is_cut_by_openings: yes}
    expect: {panel_moment: not applicable}
  - name: the moments in a panel that spans both ways
    origin: model-computed, 0.05 × 1.4 × 1 × 4²
    given: {span: both_ways, alpha: 0.05, gamma_f: 1.4, Wk: 1, Wk_max: 2, length: 4, M_par: 1, M_perp: 2}
    expect: {panel_moment: 1.120, panel_moment_of_resistance: 2.000}
  - name: a continuous top on a panel that spans upright
    origin: model-computed, 40 × 0.1
    given: {top: continuous, bottom: simple, left: free, right: free, tef: 100}
    expect: {continuity_not_counted: yes, height_limit: 4.000}
  - name: the limit on a cantilever's height
    origin: model-computed, 12 × 0.1
    given: {top: free, bottom: continuous, left: free, right: free, tef: 100}
    expect: {height_limit: 1.200}
  - name: the limit on the area between simple edges
    origin: model-computed, 2025 × 0.1²
    given: {top: simple, bottom: simple, left: simple, right: simple, tef: 100}
    expect: {area_limit: 20.25}
  - name: four continuous edges
    given: {top: continuous, bottom: continuous, left: continuous, right: continuous}
    expect: {continuous_edges: 4.0}
  - name: a side strip with no openings
    given: {weakest_part_of_first_leaf: left_strip}
    expect: {a_side_strip_governs: no}
  - name: a side strip beside an opening
    given: {wall_is_cut_by_openings: yes, weakest_part_of_first_leaf: left_strip}
    expect: {a_side_strip_governs: yes}
  - name: bricks just past 12% absorption
    given: {unit_type: clay, absorption: 13, mortar: iii}
    expect: {fkx_par: 0.300}
  - name: blocks just above 7.3 N/mm²
    given: {unit_type: concrete_block, unit_strength: 8, mortar: iii, t: 100}
    expect: {fkx_perp: 0.600}
  - name: blocks just above 10.4 N/mm²
    given: {unit_type: concrete_block, unit_strength: 11, mortar: iii, t: 100}
    expect: {fkx_perp: 0.750}
  - name: blocks just above 17.5 N/mm²
    given: {unit_type: concrete_block, unit_strength: 18, mortar: iii, t: 100}
    expect: {fkx_perp: 0.900}
  - name: weak blocks with a strength given
    given:
      {fkx_par: 0.2, unit_type: concrete_block, unit_strength: 2, fkx_par2: 0.2, unit_type2: concrete_block,
       unit_strength2: 2}
    expect: {blocks_below_the_table: no, blocks_below_the_table2: no}
  - name: the weakest blocks of the table
    given: {unit_type: concrete_block, unit_strength: 2.9, unit_type2: concrete_block, unit_strength2: 2.9}
    expect: {blocks_below_the_table: no, blocks_below_the_table2: no}
  - name: the weight of half the height
    origin: model-computed, 0.9 × 20 × 1.5 / 1000
    given: {span: vertically, density: 20, h: 3}
    expect: {gd: 0.02700}
  - name: "a load on top, with the weight of half the height"
    origin: model-computed, 0.9 × (10 / 100 + 0.03)
    given: {span: vertically, density: 20, h: 3, Gk: 10, t: 100, fk: 10}
    expect: {gd: 0.1170}
  - name: both partial factors given
    given: {gamma_m: 3.5, gamma_m_flexure: 2.5}
    expect: {gamma_m_not_used_in_flexure: no}
  - name: two of three openings overlap
    given: {length: 8, openings: [{offset: 1, width: 1}, {offset: 1.5, width: 1}, {offset: 5, width: 1}]}
    refused: overlap along the wall
  - name: one of two openings runs past the end
    given: {length: 4, openings: [{offset: 1, width: 1}, {offset: 3.5, width: 1}]}
    refused: runs past
  - name: one of two openings runs past the top
    given: {h: 2.4, openings: [{offset: 1, width: 1}, {offset: 3, width: 1, sill: 1, height: 1.5}]}
    refused: add up to more
  - name: the narrower of two piers
    given: {length: 10, openings: [{offset: 2, width: 1}, {offset: 3.6, width: 1}, {offset: 7, width: 1}]}
    expect: {narrowest_masonry_beside_openings: 0.600}
  - name: a narrow strip at a continuous side
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 4, Wk: 0.3, fkx_par: 0.25, fkx_perp: 0.9, top: simple, bottom: simple,
       left: continuous, right: continuous, openings: [{offset: 0.6, width: 2.6}]}
    expect: {Wk_max: 0.82840}
  - name: a wide strip beside an opening
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 6, Wk: 0.3, fkx_par: 0.4, fkx_perp: 0.9, top: simple, bottom: simple, left: continuous,
       right: continuous, openings: [{offset: 2.2, width: 1.6}]}
    expect: {Wk_max: 0.73715}
  - name: a strip with no strength upright
    origin: model-computed by the reference calculation
    given:
      {t: 215, h: 8, length: 4, Wk: 0.3, fkx_par: 0, fkx_perp: 0.9, top: simple, bottom: simple, left: continuous,
       right: continuous, openings: [{offset: 0.8, width: 2.4}]}
    expect: {Wk_max: 0.82545}
  - name: a strip whose yield lines meet
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 7, Wk: 0.3, fkx_par: 0.3, fkx_perp: 0.9, top: simple, bottom: simple, left: simple,
       right: simple, openings: [{offset: 2.8, width: 1.4}]}
    expect: {Wk_max: 0.42485}
  - name: a strip whose yield lines nearly meet
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 5.6, Wk: 0.3, fkx_par: 0.25, fkx_perp: 0.9, top: simple, bottom: simple, left: simple,
       right: simple, openings: [{offset: 1.8, width: 2}]}
    expect: {Wk_max: 0.36387}
  - name: a cavity panel with an opening
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 2.6, length: 4, Wk: 0.3, fkx_par: 0.25, fkx_perp: 0.9, top: simple, bottom: simple, left: simple,
       right: simple, t2: 102.5, fkx_par2: 0.4, fkx_perp2: 1.1, openings: [{offset: 1, width: 2}]}
    expect: {Wk_max: 0.72067}
  - name: the masonry over the wider of two openings
    origin: model-computed by the reference calculation
    given:
      {t: 140, h: 1, length: 7.5, Wk: 0.3, fkx_par: 0.6, fkx_perp: 0.4, top: simple, bottom: simple, left: simple,
       right: simple, openings: [{offset: 1, width: 3}, {offset: 5.5, width: 0.5}]}
    expect: {Wk_max: 0.27654}
