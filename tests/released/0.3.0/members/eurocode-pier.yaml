# A brick pier under a beam, by its total loads.
sheet: {title: Pier under a beam}
pack: ec6
calculation: floor-loads
member: column
b: 440 mm
t: 215 mm
h: 2.4 m
support: simple
fk: 5 N/mm2
gamma_m: 3
density: 20 kN/m3
Gk: 50 kN
Qk: 20 kN
