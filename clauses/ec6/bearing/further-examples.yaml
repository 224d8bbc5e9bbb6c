title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: an enhancement between its limits
    origin: model-computed, (1 + 0.3 × 0.2) × (1.5 − 1.1 × 0.3)
    given: {unit_group: 1, h: 2.5, spread_length: 1000, t: 100, end_distance: 500, bearing_area: 30000}
    expect: {beta: 1.2402}
  - name: a bearing on most of its spread
    origin: model-computed, 1.5 − 1.1 × 0.45
    given: {unit_group: 1, h: 2.5, spread_length: 1000, t: 100, end_distance: 0, bearing_area: 60000}
    expect: {beta: 1.0050}
  - {name: the greatest enhancement, given: {h: 2.5, end_distance: 2000}, expect: {beta_limit: 1.500}}
  - name: the bearing governs a long wall
    given: {combination: Wall fully loaded, beam_load: 50, NRdc: 100, N_mid: 30, NRd_mid: 100}
    expect: {utilisation: 0.500}
  - name: the wall's load adds to the beam's
    origin: model-computed, 50 / 0.5 + 10
    given: {combination: Wall fully loaded, beam_load: 50, spread_length: 500, wall_load: 10}
    expect: {N: 110.0}
  - name: the top of a wall of no stated length
    given: {combination: Wall fully loaded}
    expect: {N_over_whole_length: not applicable, NRd_top_of_wall: not applicable}
  - name: the least eccentricity at the top of the wall
    origin: model-computed, 0.05 × 100
    given:
      {combination: Wall fully loaded, length: 2, t: 100, e_init: 1, N_over_whole_length: 10, M_over_whole_length: 0}
    expect: {e_top_of_wall: 5.000}
  - name: a load just inside the top of the wall
    given: {combination: Wall fully loaded, length: 2, t: 100, e_top_of_wall: 45}
    expect: {top_of_wall_section_check: pass}
