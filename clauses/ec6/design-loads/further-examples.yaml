title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: blocks laid flat with their strength given
    given: {fk: 5, unit_strength: 7.3, units_may_be_laid_flat: yes}
    expect: {blocks_laid_flat: no}
  - name: a moment across b with no load
    given: {member: column, b: 400, t: 400, N: 0, M: 0, My: 1, e_init_y: 25}
    expect: {e_top_y: 25.00}
  - name: the least eccentricity across b
    origin: model-computed, 0.05 × 400
    given: {member: column, b: 400, t: 400, N: 100, M: 0, e_init_y: 5, slenderness_y: 5}
    expect: {e_top_y: 20.00, e_mk_y: 20.00, Phi_bottom_y: 0.900}
  - name: "the least eccentricity across b, with creep"
    origin: model-computed, 0.05 × 400
    given: {member: column, b: 400, t: 400, slenderness_y: 28, e_m_y: 1, creep_coefficient: 0}
    expect: {e_mk_y: 20.00}
  - name: a load just outside the section across b
    given: {member: column, b: 400, t: 400, N: 10, M: 0, e_top_y: 210, e_mk_y: 20}
    expect: {section_across_b_check: fail}
  - name: a load just inside the section across b
    given: {member: column, b: 400, t: 400, N: 10, M: 0, e_top_y: 190, e_mk_y: 20}
    expect: {section_across_b_check: not applicable}
  - name: no load at the top of a column
    given: {member: column, b: 400, t: 400, N: 0, N_mid: 10, M: 0, e_top_y: 190, e_mk_y: 20}
    expect: {section_across_b_check: pass}
  - name: the least moment across b with no load
    given: {member: column, b: 400, t: 400, N: 0, M: 0, My: 1.1e-6, e_top_y: 20, e_mk_y: 20}
    expect: {section_across_b_check: fail}
  - name: just off centre both ways at the top
    origin: model-computed, 22 mm > 0.05 × 400 mm
    given: {member: column, b: 400, t: 400, N: 100, M: 2.2, My: 2.2}
    refused: both put the load
  - name: just off centre both ways at mid-height
    origin: model-computed, 22 mm > 0.05 × 400 mm
    given: {member: column, b: 400, t: 400, N: 100, M: 0, M_mid: 2.2, My: 4.4}
    refused: both put the load
  - name: off centre across t alone
    given: {member: column, b: 400, t: 400, N: 100, M: 3, M_mid: 0, My: 1}
    expect: {column_eccentric_both_ways: no}
  - name: off centre each way at a different level
    given: {member: column, b: 400, t: 400, N: 100, M: 0, M_mid: 3, My: 3}
    expect: {column_eccentric_both_ways: no}
  - name: a wall has none of a column's notes
    given: {b: 1000, t: 40, hef: 4, h: 3, t2: 100}
    expect: {column_shorter_across_b: no, column_has_no_other_leaf_or_ends: no, wall_width: no}
  - {name: a wall's plan area goes by its length, given: {member: wall, t: 100}, expect: {column_outside_the_code: no}}
  - name: a moment at each end
    origin: model-computed, (3 + 1) / 2
    given: {M: 3, M_bottom: 1}
    expect: {M_mid: 2.000}
  - {name: the least moment in a wall's own plane, given: {My: 1.1e-6}, refused: in its own plane}
  - name: a plan area just above the limit
    origin: model-computed, 5 / 2
    given: {t: 100, length: 1.1, fk: 5, gamma_m: 2}
    expect: {fd: 2.500}
  - name: blocks that may be laid flat have no fb
    given: {unit_strength: 7.3, unit_height: 215, unit_width: 100, units_may_be_laid_flat: yes, fk: 5}
    expect: {fb: 0}
    refused: fb is missing
  - name: a wall thicker than its units may have a joint
    given: {t: 215, unit_width: 100}
    expect: {longitudinal_joint: no}
    refused: longitudinal_joint is missing
  - name: a wall with a joint is not laid flat
    given: {longitudinal_joint: yes, t: 215, unit_width: 100, unit_height: 215}
    expect: {units_may_be_laid_flat: no}
  - name: a wall just within one unit thick
    given: {longitudinal_joint: no, t: 109, unit_width: 100, unit_height: 215}
    expect: {units_may_be_laid_flat: no}
  - name: a wall just over one unit thick
    given: {longitudinal_joint: no, t: 111, unit_width: 100, unit_height: 215}
    expect: {units_may_be_laid_flat: yes}
  - name: the recommended limits
    origin: model-computed, 0.002 × 1.5 × 16 × √(100 × 16)
    given: {fb: 100, fm: 30, t: 100, slenderness: 16, e_m: 16, unit_type: clay}
    expect: {fb_counted: 75.0, fm_counted: 20.0, e_k: 1.920}
  - {name: creep adds to the eccentricity, given: {t: 100, e_m: 16, e_k: 2}, expect: {e_mk: 18.00}}
  - name: the least eccentricity at the bottom
    origin: model-computed, 0.05 × 100
    given: {t: 100, N: 10, e_init: 1}
    expect: {e_bottom: 5.000, Phi_bottom: 0.900}
  - name: a load just outside the section at the top
    given: {t: 100, N: 10, e_top: 55, M: 0}
    expect: {top_section_check: fail}
  - name: a load just inside the section at the top
    given: {t: 100, N: 10, e_top: 45, M: 0}
    expect: {top_section_check: not applicable}
  - {name: no load and no moment at the top, given: {t: 100, N: 0, e_top: 45, M: 0}, expect: {top_section_check: pass}}
  - name: the least moment with no load at the top
    given: {t: 100, N: 0, e_top: 10, M: 1.1e-6}
    expect: {top_section_check: fail}
  - name: a load just outside the section at mid-height
    given: {t: 100, N_mid: 10, e_mk: 55, M_mid: 0}
    expect: {mid_section_check: fail}
  - name: a load just inside the section at mid-height
    given: {t: 100, N_mid: 10, e_mk: 45, M_mid: 0}
    expect: {mid_section_check: not applicable}
  - name: no load and no moment at mid-height
    given: {t: 100, N_mid: 0, e_mk: 45, M_mid: 0}
    expect: {mid_section_check: pass}
  - name: the least moment with no load at mid-height
    given: {t: 100, N_mid: 0, e_mk: 10, M_mid: 1.1e-6}
    expect: {mid_section_check: fail}
  - name: a load just outside the section at the bottom
    given: {t: 100, N_bottom: 10, e_bottom: 55, M_bottom: 0}
    expect: {bottom_section_check: fail}
  - name: a load just inside the section at the bottom
    given: {t: 100, N_bottom: 10, e_bottom: 45, M_bottom: 0}
    expect: {bottom_section_check: not applicable}
  - name: no load and no moment at the bottom
    given: {t: 100, N_bottom: 0, e_bottom: 45, M_bottom: 0}
    expect: {bottom_section_check: pass}
  - name: the least moment with no load at the bottom
    given: {t: 100, N_bottom: 0, e_bottom: 10, M_bottom: 1.1e-6}
    expect: {bottom_section_check: fail}
  - name: one stiffened end just too far off
    given: {h: 3, t: 100, support: simple, end_support: simple, free_edge: yes, length: 1.6}
    expect: {hef: 3.000}
  - name: one stiffened end at the least factor
    origin: model-computed, 0.3 × 3
    given: {h: 3, t: 100, support: simple, end_support: simple, free_edge: yes, length: 0.5}
    expect: {hef: 0.900}
  - name: two stiffened ends just close enough to halve the length
    origin: model-computed, 2.4 / 2
    given: {h: 3, t: 200, support: simple, end_support: simple, length: 2.4}
    expect: {hef: 1.200}
  - {name: a wall just longer than a pier, given: {t: 200, length: 0.85}, expect: {wall_is_a_pier: no}}
  - {name: a free top with its effective height given, given: {hef: 3, support: none}, expect: {free_top: no}}
  - {name: piers known by their spacing, given: {pier_spacing: 3}, expect: {has_piers: yes, piers_overlap: no}}
