# A rear extension: a steel beam over a new opening, the masonry under each end, a side wall and a gable.
job: Rear extension
sheet: {project: 12 Orchard Road, job: "2431"}

revisions:                                    # the last fills the title block
  - {revision: A, date: 2026-03-02, by: AB, note: First issue}
  - {revision: B, date: 2026-04-14, by: AB, note: Steel beam and footing added}

sections:
  - title: Design basis
    text: |
      The rear wall of the house is opened up under a steel beam, which spans {opening} between its bearings.
      One end bears on a padstone in the existing wall, and the other on a new pier.

      - Masonry is checked to BS 5628.
      - The first floor weighs {floor_dead} and the roof {roof_dead}, as built up below.
      - The gable takes a wind pressure of {wind}.
      - The ground is taken to carry {ground}. **Confirm this on site** before the footing is cast.

      The beam and the footing are checked by this job's own rules, which are *illustrations* and from no code.
  - {title: Ground floor plan, image: plan.svg}

values:
  opening: {title: Span of the beam, value: 3.6 m}
  wind: {title: Wind pressure, value: 0.7 kN/m2}
  ground: {title: Allowable bearing pressure, value: 100 kN/m2}
  floor_dead:
    title: First floor
    unit: kN/m2
    parts: {Boards: 0.15, Joists: 0.2, Ceiling and services: 0.25}
  roof_dead:
    title: Roof, on plan
    unit: kN/m2
    parts: {Tiles: 0.55, Battens and felt: 0.05, Rafters and insulation: 0.15, Ceiling: 0.15}
  dead:
    title: Dead load on the beam
    unit: kN/m
    parts:
      Cavity wall: = 3.9 kN/m2 * 2.6 m
      First floor: = floor_dead * 2 m
      Roof: = roof_dead * 3.5 m
      Beam and its plate: 0.4 kN/m
  imposed:
    title: Imposed load on the beam
    unit: kN/m
    parts: {First floor: = 1.5 kN/m2 * 2 m, Roof: = 0.6 kN/m2 * 3.5 m}

defaults: {h: 2.4 m, density: 19 kN/m3, support: enhanced, mortar: iii}

members:
  SB1:
    sheet:
      title: Beam over the opening
      note: The floor joists are strapped to the top flange, so lateral buckling is not checked.
    pack: steel-beam.yaml
    span: = opening
    dead: = dead
    imposed: = imposed
    options:
      178 × 102 × 19 UB: {modulus: 153 cm3, inertia: 1360 cm4, web: 853 mm2}
      203 × 133 × 25 UB: {modulus: 230 cm3, inertia: 2340 cm4, web: 1158 mm2}
  B1:
    sheet: {title: Padstone in the existing wall}
    calculation: bearing
    t: 215 mm
    unit_type: clay
    unit_strength: 15 N/mm2
    Gk_beam: = SB1.dead_reaction
    Qk_beam: = SB1.imposed_reaction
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
    Gk: = SB1.dead_reaction
    Qk: = SB1.imposed_reaction
  F1:
    sheet: {title: Footing under the pier}
    pack: footing.yaml
    Gk: = P1.Gk_base
    Qk: = P1.Qk_base
    pier: = P1.t
    allowable: = ground
    depth: 0.45 m
    options:
      600 mm square: {side: 0.6 m}
      750 mm square: {side: 0.75 m}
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
    Wk: = wind
    Gk: = roof_dead * 0.6 m                   # the edge of the roof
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
