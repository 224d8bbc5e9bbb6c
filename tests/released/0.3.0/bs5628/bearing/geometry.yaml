title: The size and place of the bearing
source: Conventions of this pack
status: sourced

inputs:
  bearing_length: {title: Length of the bearing along the wall, symbol: l_p, unit: mm, min: 20 mm, max: 10000 mm}
  bearing_width: {title: Width of the bearing across the wall, symbol: b_p, unit: mm, min: 20 mm, max: 10000 mm}
  edge_distance:
    title: Distance from the bearing to the nearer end of the wall
    symbol: a_1
    unit: mm
    min: 0 mm
    max: 150000 mm
  e_beam:
    title: Eccentricity of the beam's load
    symbol: e_beam
    status: interpretation
    unit: mm
    min: -5000 mm
    max: 5000 mm
    if_not_given:
      cases:
        - otherwise: (t - bearing_width) / 2
          assumed: yes

rules:
  far_distance:
    title: Distance to the other end of the wall
    symbol: a_2
    unit: mm
    applies_when: length is given
    formula: length - edge_distance - bearing_length
  e_beam_spanning_away:
    title: Eccentricity of a beam that spans away from the wall, for comparison
    symbol: e_span
    status: interpretation
    unit: mm
    decimals: 1
    formula: t / 2 - bearing_width / 3

notes:
  beam_taken_as_centred:
    title: Eccentricity of the beam's load
    status: interpretation
    when: e_beam is not given
    warning: yes
    text: >
      The beam's load is assumed to act at the centre of its bearing. A beam that spans away from the wall
      acts a third of the way in, at an eccentricity of {e_beam_spanning_away}, which is worse.
    hint: Give e_beam.

refusals:
  bearing_wider_than_the_wall:
    when: bearing_width > t
    about: bearing_width
    text: bearing_width is {bearing_width}, more than the thickness of {t}. Give the part that is on the wall.
  bearing_past_the_end:
    when: length is given and edge_distance + bearing_length > length
    about: [edge_distance, length]
    text: >
      edge_distance and bearing_length are {edge_distance} and {bearing_length}, which add up to more
      than the length of {length}. Check all three.
  beam_off_the_wall:
    when: e_beam is given and abs(e_beam) > t / 2
    about: e_beam
    text: e_beam is {e_beam}, which is outside a wall {t} thick. Measure it from the centre.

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
