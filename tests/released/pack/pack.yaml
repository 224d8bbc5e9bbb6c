name: bs5628
title: BS 5628 masonry walls and columns under vertical load and bending

notice: >
  BS 5628 is withdrawn. These rules were written from secondary sources, and have not been compared
  with the printed standard. An engineer must check the results.

not_checked: [shear, deflection, bearing, lateral bending of panels, durability, detailing]

# Derived in this order.
results:
  [support, hef, hef_y, lef, tef, slenderness, classification, Ma, Ma_y, alpha, M_design, ex, Nd,
   beta, NR, reinforcement, As_required, bars, As_provided, dc, Md, utilisation, support_force]

summary:
  [utilisation, slenderness, classification, M_design, Nd, NR, reinforcement, As_required, bars, Md]

starter: slender column, steel designed

# A wall is a strip 1 m wide, so its loads and steel may be given, and are printed, per metre.
strip:
  when: member is wall
  per: m
  units: [kN, kNm, mm2]
  names: [b]
