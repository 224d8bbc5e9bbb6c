clause: BS 5628-2:2005 8.3.3.1.3
title: Slender columns and walls
source: mortarless masonry Design Manual Part 1 (2009), section 9; Hendry, Sinha and Davies, Design of Masonry Structures, 10.5
status: sourced

# Clause 8.3.3.2.2 gives slender walls the same additional moment.
parameters:
  short_limit: {title: Greatest slenderness of a short member, symbol: λ_short, value: 12}

rules:
  classification:
    title: Short or slender
    one_of: [short, slender]
    applies_when: reinforced
    cases:
      - when: slenderness <= short_limit
        then: short
      - otherwise: slender
  deflects:
    title: Lateral deflection counts
    inline: yes
    formula: classification is slender
  additional_moment:
    title: Additional moment in one plane
    takes: {hef: m, t: mm}
    unit: kNm
    inline: yes
    formula: N * hef^2 / (2000 * t)
  Ma:
    title: Additional moment from lateral deflection
    symbol: M_a
    unit: kNm
    applies_when: reinforced
    cases:
      - when: deflects and (member is wall or axis_deflects(across_t, size(M)))
        title: added
        then: additional_moment(hef, t)
      - when: deflects
        title: added across b alone
        says: None, since there is no moment across t and that is not the more slender axis
        then: 0 kNm
      - otherwise: 0 kNm
        title: none
        says: None, since the member is short
  Ma_y:
    title: Additional moment across b
    symbol: M_a,y
    unit: kNm
    applies_when: reinforced and member is column
    cases:
      - when: deflects and axis_deflects(across_b, size(My))
        title: added
        then: additional_moment(hef_y, b)
      - when: deflects
        title: added across t alone
        says: None, since there is no moment across b and that is not the more slender axis
        then: 0 kNm
      - otherwise: 0 kNm
        title: none
        says: None, since the member is short
  axis_deflects:
    title: Which axes take the additional moment
    status: interpretation
    takes: {axis: [across_t, across_b], M: kNm}
    inline: yes
    formula: M > 0 or weaker_axis is axis
  weaker_axis:
    title: The more slender axis
    status: interpretation
    one_of: [across_t, across_b, neither]
    labels: {across_t: across t, across_b: across b}
    cases:
      - when: hef_y / b = hef / t and (size(M) != 0 or size(My) != 0)
        then: neither
        says: Both axes are equally slender
      - when: hef_y / b > hef / t
        then: across_b
      - otherwise: across_t

examples:
  - name: slender column
    origin: published, Hendry, Sinha and Davies 10.5.5 case 2
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
    expect: {slenderness: 13, classification: slender, Ma: 31.3}
  - name: exactly on the short limit
    origin: model-computed by the reference calculation
    given: {member: column, b: 175, t: 175, hef: 2.1, N: 100, M: 1, fk: 13, fy: 460, gamma_mm: 2.3, d1: 50}
    expect:
      {slenderness: 12.0, classification: short, Ma: 0.0, M_design: 1.0, ex: 10.0, Nd: 153.32,
       reinforcement: minimum, verdict: pass}
  - name: slender only about the other axis
    origin: model-computed by the reference calculation
    given: {member: column, b: 330, t: 560, hef: 5, N: 800, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 100}
    expect:
      {slenderness: 15.152, classification: slender, Ma: 17.857, alpha: 0.6104, M_design: 99.246,
       ex: 124.06, Nd: 581.73, reinforcement: designed, As_required: 423.14, verdict: pass}
  - name: moment across b alone
    origin: model-computed, 800 × 36 / 920
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 0, My: 20}
    expect: {Ma: 0.000, Ma_y: 31.304}
  - name: square column with no moment
    origin: model-computed, 800 × 36 / 920
    given: {member: column, b: 460, t: 460, hef: 6, N: 800, M: 0}
    expect: {Ma: 31.304, Ma_y: 0.000}
