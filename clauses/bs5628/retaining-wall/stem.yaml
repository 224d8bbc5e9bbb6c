title: The stem of a retaining wall
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too.
inputs:
  h: {title: Height of the fill, unit: m, min: 0.1 m, max: 20 m, help: Measure it from the top of the base.}
  t: {title: Thickness, unit: mm, min: 40 mm, max: 10000 mm}

parameters:
  b: {title: Width of the strip, unit: mm, value: 1000}

rules:
  steel_from_the_soil:
    title: From the face against the soil to the steel
    symbol: d_soil
    unit: mm
    formula: t - d

refusals:
  d_outside_the_wall:
    when: d is given and d >= t
    about: [d, t]
    text: d is {d}, which puts the steel outside a wall {t} thick. Check d and t.

notes:
  steel_nearer_the_exposed_face:
    when: d < t / 2
    warning: yes
    text: The steel is {d} from the exposed face of a wall {t} thick, so it is on the side that is compressed.
    hint: Measure d from the exposed face, and not from the soil.

examples:
  - {name: steel outside the stem, given: {t: 215, d: 215}, refused: outside a wall}
  - {name: steel towards the exposed face, given: {t: 200, d: 99}, expect: {steel_nearer_the_exposed_face: yes}}
  - {name: central steel in a stem, given: {t: 200, d: 100}, expect: {steel_nearer_the_exposed_face: no, b: 1000.0, steel_from_the_soil: 100.0}}
