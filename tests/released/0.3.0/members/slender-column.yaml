# The same column at 6 m. It is slender, takes an additional moment, and needs designed steel.
# No steel is given, so the bars are chosen. Add `As1: 402 mm2` to check your own instead.
id: C2
sheet:
  project: Textbook example
  job: "1001"
  title: Slender column
  revision: A

member: column
b: 460 mm
t: 460 mm
hef: 6.0 m
N: 800 kN
M: 50 kNm
fk: 13 N/mm2
fy: 460 N/mm2
gamma_mm: 2.3
d1: 130 mm
