# A cavity wall between columns, under wind, to Eurocode 6.
pack: ec6
amend: [uk]
calculation: panel
id: P2
h: 2.7 m
length: 4.5 m
top: simple                 # each edge is free, simple or continuous
bottom: simple
left: continuous
right: simple
Wk: 0.8 kN/m2               # characteristic
t: 100 mm                   # the first leaf, which takes any vertical load
unit_type: concrete_block
unit_strength: 7.3 N/mm2
mortar: iii
density: 19 kN/m3
fk: 6.4 N/mm2               # limits how much of that weight counts
t2: 102.5 mm                # the other leaf
unit_type2: clay
absorption2: 9 %
mortar2: iii
