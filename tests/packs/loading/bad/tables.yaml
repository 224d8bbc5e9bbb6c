tables:
  unsorted:
    rows: {0: 1.0, 0.2: 0.8, 0.1: 0.9}
  ragged:
    columns: [1, 2]
    rows:
      0: [1, 2]
      1: [3]
  wrong_unit:
    unit: kN
    rows: {0: 1 mm}
