# An inner wall that carries a floor on each side, to Eurocode 6. The loads are characteristic, not factored.
pack: ec6
amend: [uk]
calculation: floor-loads
id: W9
t: 140 mm
h: 2.7 m
support: enhanced
fk: 5.5 N/mm2
density: 19 kN/m3
Gk: 45 kN/m                 # from above
Qk: 12 kN/m
Gk_floor: 10 kN/m           # the floor on face 1
Qk_floor: 5 kN/m
Gk_floor2: 6 kN/m           # the floor on face 2
Qk_floor2: 3 kN/m
bearing: 70 mm              # of each floor
