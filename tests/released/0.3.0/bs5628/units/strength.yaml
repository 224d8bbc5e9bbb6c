clause: BS 5628-1:2005, strength of masonry
title: Strength, given or from the units
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  fk:
    title: Characteristic compressive strength of masonry
    symbol: f_k
    unit: N/mm2
    min: 0.5 N/mm2
    max: 100 N/mm2
    help: >
      For unreinforced masonry it can be read from unit_type, unit_strength and mortar, but only for
      bricks of 5 to 150 N/mm², and for concrete blocks of unit_group 1, from 2.9 N/mm², whose
      unit_height is 0.6 to 4.5 times their unit_width, in masonry one block thick.
    if_not_given:
      applies_when: >
        not reinforced and (unit_type is given or unit_strength is given or mortar is given) and
        ((in_the_block_tables and not thickness_is_not_one_block) or in_the_brick_table)
      cases:
        - when: unit_type is concrete_block
          title: solid concrete blocks
          then: block_table(mortar, unit_height / unit_width, unit_strength)
        - otherwise: brick_table(mortar, unit_strength)
          title: bricks

rules:
  is_blockwork:
    title: The units are blocks
    inline: yes
    formula: unit_type is concrete_block or unit_type is aerated_block
  in_the_brick_table:
    title: Table 2a has these units
    inline: yes
    formula: not is_blockwork and brick_table(mortar, unit_strength) applies
  in_the_block_tables:
    title: Tables 2c and 2d have these units
    inline: yes
    formula: >
      unit_type is concrete_block and unit_group = 1 and unit_height <= 4.5 * unit_width and
      block_table(mortar, unit_height / unit_width, unit_strength) applies
  thickness_is_not_one_block:
    title: The thickness and the width of a block differ by over a tenth
    inline: yes
    formula: t is given and abs(t - unit_width) > 0.1 * unit_width
  block_tables_do_not_fit:
    title: Tables 2c and 2d would be read, for masonry that is not one block thick
    inline: yes
    formula: >
      fk is not given and unit_type is given and unit_type is concrete_block and unit_width is given and
      thickness_is_not_one_block and not reinforced

examples:
  - name: strength of solid blockwork
    origin: a published Tedds calculation sheet
    given: {reinforced: no, unit_type: concrete_block, unit_strength: 20, mortar: iii, unit_height: 200, unit_width: 100}
    expect: {fk: 11.05}
  - name: bricks named by their type
    origin: model-computed, midway between 5.0 and 6.3
    given: {reinforced: no, unit_type: calcium_silicate, unit_strength: 25, mortar: M4}
    expect: {fk: 5.650}
  - name: units of no stated type
    given: {reinforced: no, unit_strength: 7.3, mortar: iii}
    expect: {fk: 0}
    refused: unit_type
  - name: aerated blocks
    given: {reinforced: no, unit_type: aerated_block, unit_strength: 7.3, mortar: iii}
    expect: {fk: 0}
    refused: but only for bricks
  - name: hollow blocks
    given: {reinforced: no, unit_type: concrete_block, unit_group: 2, unit_strength: 7.3, mortar: iii}
    expect: {fk: 0}
    refused: unit_group 1
