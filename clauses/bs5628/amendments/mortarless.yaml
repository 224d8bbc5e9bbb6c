amendment: mortarless
reason: >
  The practice of the mortarless masonry Design Manual's tables: reinforced walls take Ma above a
  slenderness of 6, and count no steel in compression
source: mortarless masonry Design Manual Part 1 (2009), section 9
status: sourced

parameters:
  wall_deflection_limit:
    title: Greatest slenderness of a wall without Ma
    symbol: λ_wall
    value: 6

replace:
  deflects:
    formula: classification is slender or (member is wall and slenderness > wall_deflection_limit)

checks:
  wall_compression_check:
    title: The wall carries its load without steel in compression
    label: Vertical load on the masonry alone
    status: interpretation
    applies_when: member is wall and Nd applies
    require: N <= Nd
    stops: steel_needed
    advice: Thicken the wall or use stronger masonry.

# These walls take no Ma in the pack itself, or rely on steel under a load above Nd.
withdraw_examples:
  - wall needing its steel
  - wall with its steel off centre
  - wall in bending, steel designed
  - wall that passes only if N is ignored
  - wall bars
  - a wall whose floors govern
  - loaded wall in wind
  - a wall so near its squash load that it resists no moment, and has none

examples:
  - name: short wall that takes Ma
    origin: model-computed, 200 × 1.9² / (2000 × 0.19)
    given: {member: wall, t: 190, hef: 1.9, fk: 10, N: 200, M: 5}
    expect: {classification: short, Ma: 1.900, Nd: 526.09, verdict: pass}
  - name: wall exactly on the limit
    given: {member: wall, t: 190, hef: 1.14, N: 200, M: 5}
    expect: {Ma: 0.000}
  - name: wall above Nd, whatever its steel
    given: {member: wall, t: 190, hef: 1.1, fk: 10, fy: 500, N: 300, M: 19, As: 565}
    expect: {Nd: 275.36, verdict: fail, governing: wall_compression_check}
  - name: short column, unchanged
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, fk: 13}
    expect: {Ma: 0.000, Nd: 871, verdict: pass}
