title: A section with one layer of steel
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too. The ranges are not from the standard: they catch slips of unit.
inputs:
  d:
    title: Effective depth
    unit: mm
    min: 20 mm
    max: 10000 mm
    help: Measure it from the top of a beam, the underside of a cantilever, or the exposed face of a stem.
  As:
    title: Tension steel
    symbol: A_s
    unit: mm2
    min: 10 mm2
    max: 100000 mm2
    help: Count only the bars on the side in tension. Masonry with no steel is not covered.
  fk:
    title: Characteristic strength of masonry
    symbol: f_k
    unit: N/mm2
    min: 0.5 N/mm2
    max: 100 N/mm2
    help: Give it for the direction in which the masonry is compressed, which in a beam is along the bed joints.

rules:
  effective_depth: {title: Effective depth, unit: mm, inline: yes, formula: d}
  steel_for_shear: {title: Steel that adds to the shear strength, unit: mm2, inline: yes, formula: As}

refusals:
  more_steel_than_section:
    when: As > b * d / 2
    about: As
    text: The steel takes up more than half of the section. Check its area and unit.

examples:
  - {name: a section that is half steel, given: {b: 200, d: 100, As: 10000}, expect: {steel_for_shear: 10000}}
  - {name: a section that is mostly steel, given: {b: 200, d: 100, As: 10001}, refused: more than half}
  - {name: a section with no steel, given: {As: 0}, refused: no steel is not covered}
