# Moments about both axes become one increased moment, through the α table.
id: C3
member: column
b: 460 mm
t: 460 mm
hef: 4.5 m
N: 800 kN
M: 50 kNm               # across t
My: 30 kNm              # across b
fk: 13 N/mm2
fy: 460 N/mm2
gamma_mm: 2.3
d1: 130 mm
As1: 226 mm2            # two 12 mm bars a face; As2 is taken to be the same
