title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: a wall with no floors
    given: {combination: All loaded, Gk: 10, Qk: 0}
    expect: {M_bottom: 0.00, Gk_floor: 0.00, Qk_floor: 0.00, Gk_floor2: 0.00, Qk_floor2: 0.00}
  - name: floors with loads of nothing
    given: {Gk_floor: 0, Qk_floor: 0, Gk_floor2: 0, Qk_floor2: 0}
    expect: {has_floor: no, has_floor2: no}
  - name: one floor with simple support
    given: {support: simple, Gk_floor: 5}
    expect: {enhanced_by_one_floor: no, enhanced_support_not_confirmed: no}
  - {name: floor 2 with no bearing given, given: {Gk_floor2: 5}, expect: {lone_bearing_is_known: no}}
