# The side wall of the extension, under wind. The job gives its height, density and mortar.
sheet: {title: Side wall}
calculation: panel
length: 4.0 m
top: simple
bottom: simple
left: simple
right: continuous
Wk: 0.7 kN/m2
t: 100 mm
unit_type: concrete_block
unit_strength: 7.3 N/mm2
t2: 102.5 mm
unit_type2: clay
absorption2: 9 %
mortar2: iii
