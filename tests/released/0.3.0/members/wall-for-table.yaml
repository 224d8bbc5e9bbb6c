# For a design table of Nd by effective height and eccentricity:
#   perpend sweep examples/wall-for-table.yaml --amend mortarless --vary hef=1:5.5:0.5 --vary e=10:50:10 --show Nd
id: W5
member: wall
t: 190 mm
hef: 3 m
N: 100 kN/m
e: 10 mm
fk: 10 N/mm2
