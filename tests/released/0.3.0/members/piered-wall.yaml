# An unreinforced wall stiffened by piers, to Part 1.
id: W3
member: wall
reinforced: no
t: 140 mm
pier_spacing: 3.6 m
pier_width: 440 mm
pier_thickness: 330 mm  # the wall included
h: 3.4 m
support: simple
N: 120 kN/m
e: 18 mm
fk: 6.4 N/mm2
unit_category: II       # with control, gives gamma_m
control: special
