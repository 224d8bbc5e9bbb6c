clause: BS 5628-1:2005 24.2
title: Lateral supports
source: mortarless masonry Design Manual Part 1 (2009), section 6
status: sourced

inputs:
  support:
    title: Lateral support across t
    one_of: [enhanced, simple, none]
    help: Or describe the construction with floor and connection.
    if_not_given:
      applies_when: floor is given or connection is given
      cases:
        - when: floor is both_sides
          title: enhanced by floors on both sides
          says: Floors span onto it from both sides, so the support is enhanced
          then: enhanced
        - when: floor is concrete and bearing >= max(t / 2, 90 mm)
          title: enhanced by a concrete floor
          says: "A concrete floor bears {why bearing}, so the support is enhanced"
          then: enhanced
        - when: floor is timber and low_house and bearing >= 90 mm
          title: enhanced by a timber floor
          says: "A timber floor bears {why bearing}, in a house of no more than three storeys, so the support is enhanced"
          then: enhanced
        - when: connection is annex_d or (connection is bs8103 and low_house)
          then: simple
          says: "The floor is tied by {connection}, so the support is simple"
        - otherwise: none
          says: Neither the floor's bearing nor its connection gives support
          status: interpretation
  support_y:
    title: Lateral support across b
    symbol: support_y
    one_of: [enhanced, simple, none]
    if_not_given:
      applies_when: support applies
      cases:
        - otherwise: support
          assumed: yes
  floor:
    title: Floor or roof at the support
    one_of: [both_sides, concrete, timber, other]
    labels: {both_sides: on both sides}
    default: other
  bearing:
    title: Bearing of the floor
    symbol: l_b
    unit: mm
    min: 5 mm
    max: 10000 mm
  connection:
    title: Connection to the floor
    one_of: [bs8103, annex_d, none]
    labels: {bs8103: a connection to BS 8103, annex_d: a connection to Annex D}
    default: none
  house:
    title: The building is a house
    one_of: [yes, no]
    default: no
  storeys:
    title: Number of storeys
    clause: BS 5628, member and loads
    symbol: n_storeys
    min: 1
    max: 200
    whole: yes

rules:
  low_house:
    title: House of at most three storeys
    inline: yes
    formula: house and storeys <= 3

notes:
  free_top:
    title: An unsupported top taken as free
    when: support applies and support is none
    warning: yes
    status: interpretation
    text: Nothing gives lateral support across t, so the top counts as free.
  floor_bears_on_more_than_the_wall:
    status: interpretation
    when: support is not given and bearing is given and t is given and t2 is not given and bearing > t
    warning: yes
    text: bearing is {bearing}, more than the thickness of {t}, so the support may be overrated. Check both.
  column_lacks_support:
    clause: BS 5628-1:2005 24.2.3.2
    when: >
      member is column and
      ((support applies and support is none) or (support_y applies and support_y is none))
    warning: yes
    text: A column should have lateral support in both directions.

examples:
  - name: floors on both sides
    given: {floor: both_sides}
    expect: {support: enhanced}
  - name: concrete floor bearing on exactly half the thickness
    given: {floor: concrete, t: 215, bearing: 107.5}
    expect: {support: enhanced}
  - name: concrete floor bearing under 90 mm
    given: {floor: concrete, t: 140, bearing: 85, connection: annex_d}
    expect: {support: simple}
  - name: timber floor in a three-storey house
    given: {floor: timber, house: yes, storeys: 3, bearing: 90}
    expect: {support: enhanced}
  - name: timber floor in a four-storey house
    given: {member: column, floor: timber, house: yes, storeys: 4, bearing: 90, connection: bs8103}
    expect: {support: none, support_y: none, free_top: yes, column_lacks_support: yes}
  - name: a bearing longer than the wall is thick
    given: {floor: concrete, t: 215, bearing: 900}
    expect: {floor_bears_on_more_than_the_wall: yes}
  - name: a bearing on the whole thickness
    given: {floor: concrete, t: 215, bearing: 215}
    expect: {floor_bears_on_more_than_the_wall: no}
  - name: a connection alone
    given: {connection: bs8103, house: yes, storeys: 2}
    expect: {support: simple}
