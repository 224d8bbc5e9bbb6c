amendment: bricks-1992
reason: >
  Table 2a as the 1992 edition had it, for assessing work designed to that edition. It is up to 29%
  above the 2005 table, and its brick strengths are those declared to the older brick standards
cite: 1992 edition
source: One set of course notes
status: unverified

replace:
  brick_table:
    clause: BS 5628-1:1992 Table 2a
    columns: [5, 10, 15, 20, 27.5, 35, 50, 70, 100]
    rows:
      i: [2.5, 4.4, 6.0, 7.4, 9.2, 11.4, 15.0, 19.2, 24.0]
      ii: [2.5, 4.2, 5.3, 6.4, 7.9, 9.4, 12.2, 15.1, 18.2]
      iii: [2.5, 4.1, 5.0, 5.8, 7.1, 8.5, 10.6, 13.1, 15.5]
      iv: [2.2, 3.5, 4.4, 5.2, 6.2, 7.3, 9.0, 10.8, 12.7]

withdraw_examples:
  - bricks between two columns of the table
  - bricks named by their type

examples:
  - name: bricks to the 1992 table
    origin: model-computed, 5.8 + 1.3 × 5 / 7.5
    given: {reinforced: no, unit_strength: 25, mortar: iii}
    expect: {fk: 6.667}
  - name: bricks to the 1992 table, named by their type
    calculation: floor-loads
    given: {reinforced: no, unit_type: clay, unit_strength: 50, mortar: i}
    expect: {fk: 15.0}
