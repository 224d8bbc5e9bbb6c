# The spine wall of a four-storey block, with its loads carried down from the roof, an external wall
# with a window, and the panels.
job: Mill Lane flats
sheet: {project: Mill Lane, job: "2417", revision: A, by: AB}
pack: ec6
amend: [uk]

values:
  span: 5.2 m                                 # of the floors on one side of the spine wall
  span2: 4.4 m                                # and on the other
  floor_dead: 4.5 kN/m2
  floor_imposed: 2.0 kN/m2
  roof_dead: = 1.1 kN/m2 * (span + span2) / 2
  roof_imposed: = 0.6 kN/m2 * (span + span2) / 2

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
    Wk: 0.6 kN/m2
    Gk: = 1.1 kN/m2 * span / 2 + 2 * floor_dead * span / 2 + 3 * 19 kN/m3 * 140 mm * 2.6 m   # roof, floors and walls
    Qk: = 0.6 kN/m2 * span / 2 + 2 * floor_imposed * span / 2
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

schedules:
  - {file: panels.csv, calculation: panel, keep: [Level]}
