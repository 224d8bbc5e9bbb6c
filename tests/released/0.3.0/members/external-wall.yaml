# The inner leaf of a cavity wall with a window. It carries a floor and the wind together.
sheet: {title: External wall with a window}
calculation: external-wall
h: 2.6 m
length: 4.5 m
top: simple
bottom: simple
left: continuous
right: simple
openings:
  - {offset: 1.5 m, width: 1.2 m, sill: 0.9 m, height: 1.2 m}
Wk: 0.8 kN/m2
support: enhanced
Gk: 45 kN/m
Qk: 12 kN/m
Gk_floor: 11 kN/m
Qk_floor: 5 kN/m
bearing: 140 mm
t: 140 mm
density: 19 kN/m3
unit_type: concrete_block
unit_strength: 7.3N
unit_height: 215 mm
unit_width: 140 mm
mortar: iii
t2: 102.5 mm
unit_type2: clay
absorption2: 9 %
mortar2: iii
