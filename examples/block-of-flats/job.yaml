# A four-storey block. Its spine wall carries loads down from the roof. Its site gives the wind, which loads an
# external wall, the panels and a stack of shear walls. A lintel over a door bears on the spine wall.
job: Mill Lane flats
sheet: {project: Mill Lane, job: "2417"}
pack: ec6
amend: [uk]

revisions:
  - {revision: A, date: 2026-05-11, by: AB, note: First issue}

sections:
  - title: Design basis
    text: |
      The block has four storeys. Its concrete floors span {span} and {span2}, from the external walls to a spine wall.
      Cross walls carry the wind on its front.

      - Masonry is checked to Eurocode 6, with the UK annex.
      - The floors weigh {floor_dead}, and carry {floor_imposed}.
      - The floors, the roof and the foundations are designed elsewhere.

values:
  span: {title: Floor span on one side of the spine wall, value: 5.2 m}
  span2: {title: Floor span on the other side, value: 4.4 m}
  floor_dead: {title: Dead load of a floor, value: 4.5 kN/m2}
  floor_imposed: {title: Imposed load on a floor, value: 2.0 kN/m2}
  roof_dead: {title: Dead load of the roof on the spine wall, value: = 1.1 kN/m2 * (span + span2) / 2}
  roof_imposed: {title: Imposed load of the roof on the spine wall, value: = 0.6 kN/m2 * (span + span2) / 2}
  external_dead:
    title: Dead load from above on the external wall
    unit: kN/m
    parts:
      Roof: = 1.1 kN/m2 * span / 2
      Two floors: = 2 * floor_dead * span / 2
      Three storeys of wall: = 3 * 19 kN/m3 * 140 mm * 2.6 m
  external_imposed:
    title: Imposed load from above on the external wall
    unit: kN/m
    parts: {Roof: = 0.6 kN/m2 * span / 2, Two floors: = 2 * floor_imposed * span / 2}
  storey_wind: {title: Wind on one cross wall from one storey, value: = Site.Wk_overall * 3.6 m * 2.85 m}
  cross_wall_dead: {title: Dead load of a floor on a cross wall, value: = floor_dead * 1.2 m}
  cross_wall_imposed: {title: Imposed load of a floor on a cross wall, value: = floor_imposed * 1.2 m}

defaults:
  h: 2.6 m
  density: 19 kN/m3
  support: enhanced
  unit_type: concrete_block
  unit_height: 215 mm
  unit_group: 1
  longitudinal_joint: no
  mortar: iii

members:
  Site:
    sheet: {title: Wind on the site}
    pack: actions
    calculation: wind
    vb_map: 21.5 m/s
    altitude: 40 m
    z: 11.4 m
    depth: = span + span2
    distance_to_sea: 110 km
    distance_into_town: 6 km
    c_o: 1
    funnelling: no
  W4:
    sheet: {title: "Spine wall, third floor"}
    calculation: floor-loads
    Gk: = roof_dead
    Qk: = roof_imposed
    options:                                  # the first that passes is taken
      100 mm, 3.6 N: {t: 100, unit_width: 100, unit_strength: 3.6}
      100 mm, 7.3 N: {t: 100, unit_width: 100, unit_strength: 7.3}
      140 mm, 7.3 N: {t: 140, unit_width: 140, unit_strength: 7.3}
      140 mm, 10.4 N: {t: 140, unit_width: 140, unit_strength: 10.4}
      190 mm, 10.4 N: {t: 190, unit_width: 190, unit_strength: 10.4}
  W3:
    like: W4
    sheet: {title: "Spine wall, second floor"}
    under: W4                                 # it takes Gk and Qk from the foot of W4
    Gk_floor: = floor_dead * span / 2
    Qk_floor: = floor_imposed * span / 2
    Gk_floor2: = floor_dead * span2 / 2
    Qk_floor2: = floor_imposed * span2 / 2
    bearing: 50 mm
  W2: {like: W3, sheet: {title: "Spine wall, first floor"}, under: W3}
  W1: {like: W3, sheet: {title: "Spine wall, ground floor"}, under: W2}
  E1:
    sheet: {title: "External wall with a window, ground floor"}
    calculation: external-wall
    length: 4.5 m
    top: simple
    bottom: simple
    left: continuous
    right: simple
    openings: [{offset: 1.5 m, width: 1.2 m, sill: 0.9 m, height: 1.2 m}]
    Wk: = Site.Wk_front                       # it is away from the corners
    Gk: = external_dead
    Qk: = external_imposed
    Gk_floor: = floor_dead * span / 2
    Qk_floor: = floor_imposed * span / 2
    t: 140 mm
    unit_width: 140 mm
    bearing: 140 mm
    t2: 102.5 mm
    unit_type2: clay
    absorption2: 9 %
    mortar2: iii
    options:
      7.3 N: {unit_strength: 7.3}
      10.4 N: {unit_strength: 10.4}
      17.5 N: {unit_strength: 17.5}
  S4:
    sheet: {title: "Shear wall, third floor"}
    calculation: shear-wall
    length: 6 m
    t: 140 mm
    unit_width: 140 mm
    unit_strength: 7.3
    perpends: filled
    e_across: 0 mm
    Gk: = 1.1 kN/m2 * 1.2 m
    Qk: = 0.6 kN/m2 * 1.2 m
    Vk: = storey_wind
    Mk: 0 kNm
  S3:                                         # each floor adds to the loads, so they go down by formulas
    like: S4
    sheet: {title: "Shear wall, second floor"}
    Gk: = S4.Gk_base + cross_wall_dead
    Qk: = S4.Qk_base + cross_wall_imposed
    Vk: = S4.Vk_base + storey_wind
    Mk: = S4.Mk_base
  S2:
    like: S4
    sheet: {title: "Shear wall, first floor"}
    Gk: = S3.Gk_base + cross_wall_dead
    Qk: = S3.Qk_base + cross_wall_imposed
    Vk: = S3.Vk_base + storey_wind
    Mk: = S3.Mk_base
  S1:
    like: S4
    sheet: {title: "Shear wall, ground floor"}
    Gk: = S2.Gk_base + cross_wall_dead
    Qk: = S2.Qk_base + cross_wall_imposed
    Vk: = S2.Vk_base + storey_wind
    Mk: = S2.Mk_base
  L1:
    sheet: {title: "Lintel over a door in the spine wall, third floor"}
    pack: actions
    calculation: lintel
    clear_span: 0.9 m
    t: = W4.t
    h_above: 0.5 m
    masonry_beside: 1.2 m
    arching: no                               # the block has more than three storeys
    floors: [{level: 0.5 m, Gk: = roof_dead, Qk: = roof_imposed}]
    safe_load: 12 kN
  B1:
    sheet: {title: Bearing of that lintel}
    calculation: bearing
    t: = W4.t
    unit_width: = W4.unit_width
    unit_strength: = W4.unit_strength
    length: = L1.masonry_beside
    bearing_length: 150 mm
    bearing_width: = W4.t
    edge_distance: 0 mm
    e_beam: 0 mm                              # it spans along the wall
    Gk_beam: = L1.Gk_end
    Qk_beam: = L1.Qk_end
    Gk: = roof_dead
    Qk: = roof_imposed

schedules:
  - {file: panels.csv, calculation: panel, keep: [Level], set: {Wk: = Site.Wk}}
