# A wall with a free top, mostly in bending. The bars are chosen.
id: W2
member: wall
t: 290 mm
h: 2.2 m
support: none           # doubles the height, and lowers the slenderness limit to 18
N: 15 kN/m
M: 58 kNm/m
d: 210 mm               # the steel lies towards the tension face
fk: 10 N/mm2
fy: 500 N/mm2
