# The inner leaf of a cavity wall, to Eurocode 6 with the UK annex. N and M are already factored.
pack: ec6
amend: [uk]
id: W8
t: 140 mm
t2: 102.5 mm
h: 3 m
support: enhanced           # concrete floors; timber ones are simple
N: 130 kN/m
M: 0.25 kNm/m
unit_type: concrete_block   # with the next five, gives fk
unit_group: 1
unit_strength: 3.6 N/mm2
unit_height: 215 mm
unit_width: 140 mm
mortar: M4
unit_category: I            # with execution_class, gives gamma_m
execution_class: 1
