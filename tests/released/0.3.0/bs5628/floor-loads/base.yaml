clause: Loads at the foot
title: Characteristic loads carried down
source: Statics
status: sourced

# The ec6 pack uses this file too.
# They are for the member below, in a job. They are not factored, so every combination has the same.
rules:
  Gk_base:
    title: Dead load at the foot
    symbol: "G_k,base"
    unit: kN
    formula: Gk + Gk_floor + Gk_floor2 + density * b * t * h
    gives_way: yes
  Qk_base:
    title: Imposed load at the foot
    symbol: "Q_k,base"
    unit: kN
    formula: Qk + Qk_floor + Qk_floor2
    gives_way: yes

examples:
  - name: the loads at the foot of a wall with two floors
    origin: model-computed, 45 + 10 + 6 + 19 × 0.14 × 2.7, and 12 + 5 + 3
    given:
      {member: wall, t: 140, h: 2.7, density: 19, Gk: 45, Qk: 12, Gk_floor: 10, Qk_floor: 5, Gk_floor2: 6,
       Qk_floor2: 3}
    expect: {Gk_base: 68.182, Qk_base: 20.00}
