title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: the dead load of one floor on the panel
    given: {Gk: 10, Gk_floor: 5}
    expect: {dead_load_on_the_panel: 15.00}
  - name: the left of three openings sheds the most
    origin: model-computed, (0.5 + 1 / 2) / 0.5
    given: {length: 10, openings: [{offset: 0.5, width: 1}, {offset: 3, width: 0.6}, {offset: 6, width: 2}]}
    expect: {opening_factor: 2.000}
  - name: the right of three openings sheds the most
    origin: model-computed, (0.5 + 1 / 2) / 0.5
    given: {length: 10, openings: [{offset: 2, width: 2}, {offset: 6.4, width: 0.6}, {offset: 8.5, width: 1}]}
    expect: {opening_factor: 2.000}
  - name: stiffened ends with no openings
    given: {end_support: simple, left: simple, right: simple, length_under_load: 0.5, t: 140}
    expect: {ends_do_not_stiffen: no, strip_is_a_column: no, stiffened_end_is_free: no}
  - name: a strip just wider than a column
    given: {wall_is_cut_by_openings: yes, length_under_load: 0.6, t: 140}
    expect: {strip_is_a_column: no}
  - name: one free side that is not said to stiffen
    given: {left: free, right: simple}
    expect: {stiffened_end_is_free: no, one_stiffened_end_is_free: no}
  - name: two free sides that are not said to stiffen
    given: {left: free, right: free}
    expect: {both_stiffened_ends_are_free: no}
  - name: wind that leaves the load just within the middle third
    origin: model-computed, 1.5 / 100
    given: {combination: Wind with least load, Wk: 1, wind_utilisation: 0.5, M_wind: 1.5, load_under_wind: 100, t: 100}
    expect: {e_wind: 15.00}
