# The 460 mm brick column of Hendry, Sinha and Davies, Design of Masonry Structures, 10.5.5.
# It is short, and the masonry alone carries the load: Nd is 871 kN.
id: C1
sheet:                  # for the title block; all optional
  project: Textbook example
  title: Short column

member: column
b: 460 mm               # width
t: 460 mm               # thickness, in the plane in which M bends it
hef: 4.5 m              # effective height
N: 800 kN               # design vertical load
M: 50 kNm               # design moment
fk: 13 N/mm2
fy: 460 N/mm2
gamma_mm: 2.3
d1: 130 mm              # from each face to its bars
