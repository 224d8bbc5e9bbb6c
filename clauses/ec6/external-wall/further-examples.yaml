title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: wide strips keep the wall's design strength
    given: {wall_is_cut_by_openings: yes, length_under_load: 2, t: 100, length: 4, fd: 1.234}
    expect: {fd_of_the_panel: 1.234}
