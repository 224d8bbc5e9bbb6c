# A sports hall in reinforced blockwork. Roof trusses sit on columns in the long walls. Beside the doors one truss lands on a
# bond beam, and at the store another bears on a plain wall. The ground is higher behind the hall.
job: Sports hall
sheet: {project: Mill Lane sports hall, job: "2507"}

revisions:
  - {revision: A, date: 2026-06-08, by: AB, note: First issue}

sections:
  - title: Design basis
    text: |
      Steel trusses span {roof_span} at {truss_spacing} centres, on reinforced blockwork columns. The roof is braced,
      and holds the tops of the columns and walls.

      - Masonry is checked to BS 5628, for a wind pressure of {wind}.
      - The trusses, their holding down and the foundations are designed elsewhere.

values:
  roof_span: {title: Span of the trusses, value: 15 m}
  truss_spacing: {title: Spacing of the trusses, value: 4.5 m}
  roof_area: {title: Roof on one end of a truss, value: = roof_span / 2 * truss_spacing}
  truss_dead: {title: Dead load at one end, value: = 0.55 kN/m2 * roof_area}
  truss_imposed: {title: Imposed load at one end, value: = 0.6 kN/m2 * roof_area}
  truss_uplift: {title: Uplift at one end, value: = 0.65 kN/m2 * roof_area}
  wind: {title: Wind pressure, value: 0.85 kN/m2}

defaults: {density: 21 kN/m3, fk: 8 N/mm2, fy: 500 N/mm2}

members:
  C1:
    sheet: {title: Column under a truss}
    calculation: reinforced-in-wind
    member: column
    b: 440 mm
    t: 440 mm
    h: 6 m
    support: simple                               # the roof is braced, and holds the top
    d1: 110 mm
    Gk: 0 kN
    Qk: 0 kN
    Gk_floor: = truss_dead                        # the roof is floor 1, so its uplift acts on the same bearing
    Qk_floor: = truss_imposed
    bearing: 300 mm
    Wk: = wind
    Wk_uplift: = truss_uplift
    loaded_width: = truss_spacing
    options:
      Four 12 mm bars: {As1: 226}
      Four 16 mm bars: {As1: 402}
      Four 20 mm bars: {As1: 628}
  C2:
    like: C1
    sheet: {title: Column in the zone of suction by the corner}
    Wk: = 1.4 * wind
  W1:
    sheet: {title: Wall between the columns}
    calculation: panel                            # it spans sideways, which is why the columns take all its wind
    t: 215 mm
    h: 6 m
    length: = truss_spacing - 440 mm
    top: simple
    bottom: simple
    left: continuous
    right: continuous
    unit_type: concrete_block
    unit_strength: 10.4 N/mm2
    mortar: ii
    Wk: = wind
  W2:
    sheet: {title: Reinforced wall of the store}
    calculation: reinforced-in-wind
    member: wall
    t: 215 mm
    h: 3.6 m
    support: simple
    As: 251 mm2/m                                 # 12 mm bars in every other core, at 450 mm
    Gk: = 0.55 kN/m2 * 2 m
    Qk: = 0.6 kN/m2 * 2 m
    Wk: = wind
    Wk_uplift: = 0.35 kN/m2 * 2 m
  BB1:
    sheet: {title: Bond beam over the doors}
    calculation: beam
    clear_span: 2.7 m
    bearing_length: 330 mm
    b: 215 mm
    depth: 665 mm
    d: 580 mm
    As: 402 mm2
    fk: 6 N/mm2                                   # the blocks are compressed along their length
    Gk: = 21 kN/m3 * 215 mm * 0.9 m
    Qk: 0 kN/m
    point_loads: [{Gk: = truss_dead / 2, Qk: = truss_imposed / 2, a: 0.9 m}]
    Asv: 101 mm2
    sv: 225 mm
  B1:
    sheet: {title: Bond beam on the jamb}
    calculation: bearing
    t: 215 mm
    h: 2.4 m
    support: simple
    Gk_beam: = BB1.Gk_left
    Qk_beam: = BB1.Qk_left
    bearing_length: 330 mm
    bearing_width: 215 mm
    edge_distance: 0 mm
    e_beam: 0 mm                                  # the beam lies in the plane of the wall
  B2:
    sheet: {title: Truss on a padstone}
    calculation: bearing
    t: 215 mm
    h: 3.6 m
    support: simple
    Gk_beam: = truss_dead
    Qk_beam: = truss_imposed
    bearing_length: 215 mm
    bearing_width: 215 mm
    edge_distance: 900 mm
    e_beam: 36 mm                                 # a third of the way in from the face
  R1:
    sheet: {title: Retaining wall behind the hall}
    calculation: retaining-wall
    h: 1.5 m
    t: 215 mm
    d: 140 mm
    As: 503 mm2/m
    soil_density: 19 kN/m3
    phi: 30 deg
    surcharge: 10 kN/m2
    drained: yes
