clause: BS 5628-1:2005 Tables 2c and 2d
title: Strength of solid concrete blockwork
source: One copy of the tables, of which two other sources confirm three cells
status: unverified

# Table 2c is for a height of 0.6 times the width, and Table 2d for 2 to 4.5 times.
tables:
  block_table:
    title: Strength of masonry in solid concrete blocks
    symbol: Tables 2c and 2d
    unit: N/mm2
    layer_title: mortar
    row_title: height / width
    column_title: block strength
    column_unit: N/mm2
    columns: [2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30, ≥ 40]
    layers:
      i:
        0.6: [1.4, 1.7, 2.5, 3.4, 4.4, 6.3, 7.5, 9.5, 11.2]
        ≥ 2: [2.8, 3.5, 5.0, 6.8, 8.8, 12.5, 15.0, 18.7, 22.1]
      ii:
        0.6: [1.4, 1.7, 2.5, 3.2, 4.2, 5.5, 6.5, 7.9, 9.3]
        ≥ 2: [2.8, 3.5, 5.0, 6.4, 8.4, 11.1, 13.0, 15.9, 18.7]
      iii:
        0.6: [1.4, 1.7, 2.5, 3.2, 4.1, 5.1, 6.0, 7.2, 8.2]
        ≥ 2: [2.8, 3.5, 5.0, 6.4, 8.2, 10.1, 12.0, 14.5, 16.8]
      iv:
        0.6: [1.4, 1.7, 2.2, 2.8, 3.5, 4.6, 5.3, 6.2, 7.1]
        ≥ 2: [2.8, 3.5, 4.4, 5.6, 7.0, 9.1, 10.5, 12.5, 14.5]
    between: interpolate
