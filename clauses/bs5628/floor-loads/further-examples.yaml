title: Further examples
source: Model-computed from the sources that each clause names
status: sourced

# These stand on each side of a condition, or pin a constant, where `perpend test --slips` found that no other did.
# All are model-computed or model-labelled. Many give a rule its value, so as to try one condition alone.
examples:
  - name: a wall with no floors
    given: {combination: All loaded, Gk: 10, Qk: 0}
    expect: {top_eccentricity: 0.00, Gk_floor: 0.00, Qk_floor: 0.00, Gk_floor2: 0.00, Qk_floor2: 0.00}
  - name: floors with loads of nothing
    given: {Gk_floor: 0, Qk_floor: 0, Gk_floor2: 0, Qk_floor2: 0}
    expect: {has_floor: no, has_floor2: no}
  - name: floors that bend unreinforced masonry towards face 2
    given: {combination: All loaded, reinforced: no, steel_is_given_unevenly: yes, M: -5}
    expect: {moment_towards_face_2: no}
  - name: reinforced masonry takes no fk from its units
    given: {reinforced: yes, unit_type: clay, unit_strength: 20, mortar: i}
    expect: {fk: 0}
    refused: but only for bricks
  - name: units known by their type alone
    given: {reinforced: no, unit_type: clay}
    expect: {fk: 0}
    refused: Mortar designation
  - name: blocks too tall for the tables
    given: {unit_type: concrete_block, unit_height: 470, unit_width: 100, unit_strength: 7.3, mortar: iii}
    expect: {in_the_block_tables: no}
  - name: a wall just over one block thick
    given: {t: 111, unit_width: 100}
    expect: {thickness_is_not_one_block: yes}
  - name: a collar-jointed wall with its strength given
    given: {reinforced: no, fk: 5, unit_type: concrete_block, unit_width: 100, t: 215}
    expect: {block_tables_do_not_fit: no}
