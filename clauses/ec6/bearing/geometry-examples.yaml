title: The size and place of the bearing
source: Conventions of this pack
status: sourced

# The rules are those of bs5628:bearing/geometry. Amendments to this pack may cite these examples.
examples:
  - name: a bearing flush with one face
    given: {t: 140, bearing_width: 100, bearing_length: 200, edge_distance: 500, length: 3}
    expect: {e_beam: 20.0, far_distance: 2300}
  - name: a beam taken at the centre of its bearing
    origin: model-computed, 100 / 2 − 100 / 3
    given: {t: 100, bearing_width: 100}
    expect: {e_beam: 0, e_beam_spanning_away: 16.7, beam_taken_as_centred: yes}
  - name: a beam whose eccentricity is given
    given: {t: 100, bearing_width: 100, e_beam: 0}
    expect: {beam_taken_as_centred: no}
  - {name: a bearing wider than the wall, given: {t: 100, bearing_width: 140}, refused: more than the thickness}
  - name: a bearing past the end of the wall
    given: {t: 100, length: 1, edge_distance: 700, bearing_length: 440}
    refused: add up to more
  - {name: a load beside the wall, given: {t: 100, e_beam: 60}, refused: outside a wall}
