title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: fkx_perp must be given in thin-layer mortar
    given: {unit_type: clay, mortar: i, absorption: 9, mortar_type: thin_layer}
    expect: {fkx_perp: 0}
    refused: fkx_perp is missing
  - name: fkx_par2 must be given in thin-layer mortar
    given: {unit_type2: clay, mortar2: i, absorption2: 9, mortar_type2: thin_layer}
    expect: {fkx_par2: 0}
    refused: fkx_par2 is missing
  - name: fkx_perp2 must be given in thin-layer mortar
    given: {unit_type2: clay, mortar2: i, absorption2: 9, mortar_type2: thin_layer}
    expect: {fkx_perp2: 0}
    refused: fkx_perp2 is missing
  - {name: a first leaf just too thick for the table, given: {t: 260, span: both_ways}, refused: over 250 mm}
  - {name: a second leaf just too thick for the table, given: {t: 100, t2: 260, span: both_ways}, refused: over 250 mm}
  - name: an initial eccentricity past the face
    origin: model-computed, 100 / 2
    given: {t: 100, e_init: 80}
    expect: {e_mk: 50.00}
  - name: the weight of half the height
    origin: model-computed, 20 × 1.5 / 1000
    given: {span: vertically, density: 20, h: 3}
    expect: {weight_stress: 0.03000}
