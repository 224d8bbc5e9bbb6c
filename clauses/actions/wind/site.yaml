clause: EN 1991-1-4 with its UK annex
title: The site and the building
source: Published examples and open implementations of the UK annex to EN 1991-1-4, known at second hand
status: sourced

# Apart from those of c_o and c_dir, the ranges are not from the standard. They catch slips of unit.
inputs:
  vb_map:
    title: Basic wind velocity from the map
    symbol: v_b,map
    unit: m/s
    min: 10 m/s
    max: 60 m/s
    help: Read it from the annex's map, before any correction for altitude.
  altitude: {title: Altitude of the site, symbol: A, unit: m, min: 0 m, max: 2000 m, help: Write 0 at or below sea level.}
  z: {title: Height of the building, unit: m, min: 1 m, max: 1000 m}
  depth: {title: Depth of the building along the wind, symbol: d, unit: m, min: 1 m, max: 1000 m}
  distance_to_sea: {title: Distance upwind to the sea, symbol: X_sea, unit: km, min: 0 km, max: 1000 km}
  distance_into_town:
    title: Distance into the town
    symbol: X_town
    unit: km
    min: 0 km
    max: 100 km
    help: Write 0 in the country.
  c_o:
    title: Orography factor
    symbol: c_o
    min: 1
    max: 2
    help: It is 1 on level ground, and more on a hill, a ridge or a cliff.
  c_dir: {title: Directional factor, symbol: c_dir, min: 0.5, max: 1, default: 1}
  h_dis: {title: Displacement height, symbol: h_dis, unit: m, min: 0 m, max: 100 m, default: 0 m}
  funnelling:
    title: The wind funnels past a neighbour
    one_of: [yes, no]
    help: It is yes if a like building stands within a gap of the lesser of the breadth and 2 z.

rules:
  # The altitude factor is that for 10 m, which is safe at any height.
  vb:
    title: Basic wind velocity
    symbol: v_b
    unit: m/s
    formula: vb_map * (1 + 0.001 * altitude / 1 m) * c_dir
  in_town: {title: The site is in a town, inline: yes, formula: distance_into_town >= 0.1 km}

notes:
  slower_than_the_map:
    source: General knowledge of the annex's map; no copy was at hand
    status: unverified
    when: vb_map < 20 m/s
    warning: yes
    text: The velocity of {vb_map} is below any on the UK map, and the annex's factors are for the UK alone.
  one_direction_only:
    when: c_dir < 1
    warning: yes
    text: The directional factor is {c_dir}, so these pressures hold for one direction of the wind alone.

examples:
  - name: velocity at an altitude, from one direction
    origin: model-computed, 24 × 1.25 × 0.85
    given: {vb_map: 24, altitude: 250, c_dir: 0.85}
    expect: {vb: 25.500, one_direction_only: yes, slower_than_the_map: no}
  - name: every direction
    given: {vb_map: 20, altitude: 0}
    expect: {vb: 20.000, one_direction_only: no, slower_than_the_map: no}
  - {name: a velocity below the map's, given: {vb_map: 19.9}, expect: {slower_than_the_map: yes}}
  - {name: a sheltered hollow, given: {c_o: 0.9}, refused: level ground}
