title: Blockwork that is not one block thick
source: Conventions of this pack
status: sourced

refusals:
  not_one_block_thick:
    when: block_tables_do_not_fit
    about: [t, unit_width]
    text: >
      t is {t} and unit_width is {unit_width}, but the tables of fk are for masonry one block thick, and this pack
      has none for collar joints or for blocks laid flat. Give fk.

examples:
  - name: a wall two blocks thick
    given: {reinforced: no, t: 215, unit_type: concrete_block, unit_strength: 7.3, mortar: iii, unit_height: 215, unit_width: 100}
    refused: Give fk
  - name: a wall thinner than its blocks
    given: {reinforced: no, t: 100, unit_type: concrete_block, unit_strength: 7.3, mortar: iii, unit_height: 215, unit_width: 140}
    refused: one block thick
  - name: a wall a tenth thicker than its blocks
    origin: model-computed, Table 2d for 7.3 N/mm² in mortar iii
    given: {reinforced: no, t: 110, unit_type: concrete_block, unit_strength: 7.3, mortar: iii, unit_height: 215, unit_width: 100}
    expect: {fk: 6.400}
