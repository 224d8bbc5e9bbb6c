# A rear extension: a steel beam over a new opening, the masonry under each end, a side wall and a gable.
job: Rear extension
sheet: {project: 12 Orchard Road, job: "2431", revision: A, by: AB}

values:
  opening: 3.6 m
  wall_above: = 3.9 kN/m2 * 2.6 m             # the cavity wall over the beam
  dead: = wall_above + 0.6 kN/m2 * 2 m + 0.9 kN/m2 * 3.5 m + 0.4 kN/m   # with floor, roof and beam
  imposed: = 1.5 kN/m2 * 2 m + 0.6 kN/m2 * 3.5 m
  reaction_dead: = dead * opening / 2
  reaction_imposed: = imposed * opening / 2

defaults: {h: 2.4 m, density: 19 kN/m3, support: enhanced, mortar: iii}

members:
  B1:
    sheet: {title: Padstone in the existing wall}
    calculation: bearing
    t: 215 mm
    unit_type: clay
    unit_strength: 15 N/mm2
    Gk_beam: = reaction_dead
    Qk_beam: = reaction_imposed
    bearing_width: 215 mm
    edge_distance: 600 mm
    e_beam: 36 mm                             # a third of the way in from the face
    options:
      215 mm padstone: {bearing_length: 215}
      330 mm padstone: {bearing_length: 330}
      440 mm padstone: {bearing_length: 440}
  P1:
    sheet: {title: Pier under the other end}
    calculation: floor-loads
    member: column
    reinforced: no
    b: 440 mm
    t: 327.5 mm
    support_y: enhanced
    unit_type: clay
    unit_strength: 20 N/mm2
    Gk: = reaction_dead
    Qk: = reaction_imposed
  S1: side-wall.yaml
  G1:
    sheet: {title: Gable with a window}
    calculation: external-wall
    h: 2.9 m                                  # to half-way up the slope, where straps tie it to the roof
    support: simple
    length: 3.6 m
    top: simple
    bottom: simple
    left: continuous
    right: continuous
    openings: [{offset: 1.2 m, width: 1.2 m, sill: 0.9 m, height: 1.2 m}]
    Wk: 0.7 kN/m2
    Gk: = 0.9 kN/m2 * 0.6 m                   # the edge of the roof
    Qk: = 0.6 kN/m2 * 0.6 m
    t: 100 mm
    unit_type: concrete_block
    unit_strength: 7.3 N/mm2
    unit_height: 215 mm
    unit_width: 100 mm
    t2: 102.5 mm
    unit_type2: clay
    absorption2: 9 %
    mortar2: iii
