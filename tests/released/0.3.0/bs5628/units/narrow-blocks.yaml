title: Blocks in a narrow wall
source: Conventions of this pack
status: sourced

refusals:
  narrow_wall_of_blocks:
    when: narrow_brick and unit_type is given and is_blockwork
    about: narrow_brick
    text: narrow_brick is yes, but the units are blocks, which take no such factor. Leave it out.

examples:
  - name: a narrow brick wall of blocks
    given: {narrow_brick: yes, unit_type: concrete_block}
    refused: the units are blocks
