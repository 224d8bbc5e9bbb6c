# The masonry between two windows. Its effective height follows from the construction.
id: C4
member: column
b: 665 mm
t: 327.5 mm
h: 3.2 m                # clear height between the floors
opening_height: 2.1 m   # the taller opening
floor: concrete
bearing: 200 mm         # over half the thickness, so the support is enhanced
N: 420 kN
e: 40 mm                # an eccentricity, in place of M
fk: 9.5 N/mm2
