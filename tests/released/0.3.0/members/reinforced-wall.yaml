# A wall is a strip 1 m wide, so its loads and steel are per metre.
id: W1
member: wall
t: 190 mm
hef: 2.2 m
N: 300 kN/m
M: 19 kNm/m
fk: 10 N/mm2
fy: 500 N/mm2
As: 565 mm2/m           # 12 mm bars at 200 mm, central unless d is given
