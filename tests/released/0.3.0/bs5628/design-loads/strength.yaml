clause: BS 5628-1:2005, strength of masonry
title: Strength, given or from the bricks
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  fk:
    title: Characteristic compressive strength of masonry
    symbol: f_k
    unit: N/mm2
    min: 0.5 N/mm2
    max: 100 N/mm2
    expected: yes
    help: Unreinforced brickwork may give unit_strength and mortar instead.
    if_not_given:
      applies_when: not reinforced and (unit_strength is given or mortar is given)
      formula: brick_table(mortar, unit_strength)
  unit_strength:
    title: Compressive strength of the bricks
    symbol: f_unit
    unit: N/mm2
    min: 1 N/mm2
    max: 300 N/mm2
    also_written: {N: N/mm2}   # as in a 7.3N block

refusals:
  bricks_outside_table:
    when: >
      not reinforced and fk is not given and mortar is given and unit_strength is given and
      brick_table(mortar, unit_strength) does not apply
    about: unit_strength
    text: unit_strength is {unit_strength}, which is outside Table 2a. Give fk instead.

examples:
  - name: bricks weaker than the table
    given: {reinforced: no, mortar: i, unit_strength: 3.5}
    refused: outside Table 2a
