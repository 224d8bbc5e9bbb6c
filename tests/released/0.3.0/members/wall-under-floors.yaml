# An inner wall that carries a floor on each side. The loads are characteristic, not factored.
calculation: floor-loads
id: W7
member: wall
reinforced: no
t: 140 mm
h: 2.7 m
support: enhanced
unit_type: concrete_block   # with the next four, gives fk
unit_strength: 7.3 N/mm2
unit_height: 215 mm
unit_width: 140 mm
mortar: iii
density: 19 kN/m3
Gk: 45 kN/m                 # from above
Qk: 12 kN/m
Gk_floor: 10 kN/m           # the floor on face 1
Qk_floor: 5 kN/m
Gk_floor2: 6 kN/m           # the floor on face 2
Qk_floor2: 3 kN/m
bearing: 70 mm              # of each floor
