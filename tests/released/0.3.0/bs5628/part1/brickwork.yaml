clause: BS 5628-1:2005, strength of masonry
title: Strength of brickwork
source: Public transcriptions of BS 5628-1 that agree with one another
status: sourced

inputs:
  mortar:
    title: Mortar designation
    one_of: [i, ii, iii, iv]
    also_written: {M12: i, M6: ii, M4: iii, M2: iv, (i): i, (ii): ii, (iii): iii, (iv): iv}

tables:
  brick_table:
    title: Strength of masonry in standard bricks
    symbol: Table 2a
    clause: BS 5628-1:2005 Table 2a
    source: One third-hand copy of the table
    status: unverified
    unit: N/mm2
    row_title: mortar
    column_title: brick strength
    column_unit: N/mm2
    columns: [5, 10, 15, 20, 30, 40, 50, 75, 100, 125, 150]
    rows:
      i: [2.5, 4.0, 5.3, 6.4, 8.3, 10.0, 11.6, 15.2, 18.3, 21.2, 23.9]
      ii: [2.5, 3.8, 4.8, 5.6, 7.1, 8.4, 9.5, 12.0, 14.2, 16.1, 17.9]
      iii: [2.5, 3.4, 4.3, 5.0, 6.3, 7.4, 8.4, 10.5, 12.3, 14.0, 15.4]
      iv: [2.2, 2.8, 3.6, 4.1, 5.1, 6.1, 7.1, 9.0, 10.5, 11.6, 12.7]
    between: interpolate

examples:
  - name: bricks between two columns of the table
    origin: model-computed, midway between 5.0 and 6.3
    given: {reinforced: no, mortar: M4, unit_strength: 25}
    expect: {fk: 5.650}
