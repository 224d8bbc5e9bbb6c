clause: BS 5628, member and loads
title: Moments of either sign
source: Conventions of this pack
status: sourced

rules:
  size:
    title: Size of a moment, whichever way it bends
    takes: {M: kNm}
    unit: kNm
    inline: yes
    cases:
      - when: M != 0 and abs(M) < 1e-6 kNm   # what an analysis program's rounding leaves
        title: rounding noise
        then: 0 kNm
      - when: M < 0
        then: abs(M)
      - otherwise: M

examples:
  - name: rounding noise from an analysis
    origin: model-computed, 30 + 700 × 9² / 920
    given: {member: column, b: 460, t: 460, hef: 9, N: 700, M: 30, My: 1.2e-13}
    expect: {M_design: 91.63, Ma_y: 0.000}
