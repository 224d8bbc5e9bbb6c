name: bs5628
title: BS 5628 masonry walls and columns under vertical load and bending

notice: >
  BS 5628 is withdrawn. These rules were written from secondary sources, and have not been compared
  with the printed standard. An engineer must check the results.

not_checked:
  - shear
  - deflection
  - bearing
  - lateral bending of panels
  - durability
  - detailing
  - text: the same moment with less vertical load, under which the member may fail
    when: N > 0 and (size(M) > 0 or (member is column and size(My) > 0))
    for_one_load_case: yes

checked_as:
  - {when: not reinforced and member is wall and t2 is given, text: Unreinforced cavity wall}
  - {when: not reinforced and member is wall and has_piers, text: Unreinforced wall with piers}
  - {when: not reinforced, text: "Unreinforced {member}"}
  - {when: reinforcement is minimum and not any_case(steel_needed), text: "Reinforced {member}, minimum steel"}
  - {when: any_case(steel_needed) and steel_given, text: "Reinforced {member}, with the steel given"}
  - {when: any_case(steel_needed), text: "Reinforced {member}, with the steel designed"}
  - {text: "Reinforced {member}"}

# Derived in this order.
results:
  [support, hef, hef_y, lef, tef, slenderness, classification, Ma, Ma_y, alpha, M_design, ex, Nd,
   beta, NR, reinforcement, As_required, bars, As_provided, dc, Md, utilisation, support_force]

summary:
  [utilisation, slenderness, classification, M_design, Nd, NR, reinforcement, As_required, bars, Md]

highlights:
  [N, M_design, slenderness, classification, Nd, NR, reinforcement, As, As1, As2, As_required, bars,
   Md, utilisation]

same_in_every_case: [member, reinforced, b, t, t2, d, d1, d2, As, As1, As2]

starter: slender column, steel designed

# A wall is a strip 1 m wide, so its loads and steel may be given, and are printed, per metre.
strip:
  when: member is wall
  per: m
  units: [kN, kNm, mm2]
  names: [b]
