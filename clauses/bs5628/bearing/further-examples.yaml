title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - {name: a load just inside the wall, given: {t: 100, e_beam: 45}, expect: {beam_off_the_wall: no}}
  - {name: a bearing of type 1 is not plain, given: {bearing_type: type_1}, expect: {plain_bearing: no}}
  - {name: a plain bearing has no type to check, given: {bearing_type: plain}, expect: {type_not_checked: no}}
  - name: a bearing longer than a wall's metre
    given: {b: 1000, bearing_length: 1200}
    expect: {bearing_past_the_pier: no}
  - name: the wall's load adds to the beam's
    origin: model-computed, 50 / 0.5 + 10
    given: {combination: Wall fully loaded, beam_load: 50, spread_length: 500, wall_load: 10}
    expect: {N: 110.0}
