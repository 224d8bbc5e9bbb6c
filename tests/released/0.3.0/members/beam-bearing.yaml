# A steel beam on a padstone. The loads are characteristic, not factored.
calculation: bearing
id: B1
t: 140 mm
h: 2.6 m
support: enhanced
fk: 6.4 N/mm2
density: 19 kN/m3
Gk_beam: 30 kN
Qk_beam: 20 kN
Gk: 10 kN/m                 # what the wall carries besides
Qk: 2 kN/m
bearing_length: 440 mm      # along the wall
bearing_width: 100 mm
edge_distance: 600 mm       # to the nearer end of the wall
bearing_type: type_1        # by the standard's figure; leave it out for no increase
