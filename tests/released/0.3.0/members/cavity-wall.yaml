# An unreinforced cavity wall in a house, with the inner leaf loaded.
id: W4
member: wall
reinforced: no
t: 102.5 mm             # the loaded leaf
t2: 102.5 mm
h: 2.7 m
length: 4 m
end_support: simple
floor: timber
bearing: 100 mm
house: yes
storeys: 2
N: 70 kN/m
M: 0.6 kNm/m
unit_strength: 20 N/mm2 # with mortar, gives fk
mortar: iii
