title: Blocks laid flat
source: Conventions of this pack
status: sourced

# A block laid flat has a far lower shape factor than it has upright. A panel may need no fb, and so lacks this file.
refusals:
  blocks_laid_flat:
    when: fk is not given and fb is not given and unit_strength is given and units_may_be_laid_flat
    about: [unit_width, unit_height, t]
    text: >
      t is {t} with no joint along the masonry, but unit_width is {unit_width}, so the units may be laid flat. Give
      unit_height and unit_width as laid.

examples:
  - name: upright sizes for blocks laid flat
    given: {t: 215, unit_strength: 7.3, unit_height: 215, unit_width: 100, longitudinal_joint: no}
    refused: as laid
