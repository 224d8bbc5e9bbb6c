amendment: Illustration with α = 1
reason: >
  An illustration of replacing a table from a file: the two moments simply add. These values are
  not from any edition of the standard

replace:
  alpha_table:
    title: Illustrative values of α
    file: alpha-illustration.csv

withdraw_examples:
  - biaxial, bending across t governs
  - biaxial, bending across b governs
  - slender only about the other axis

examples:
  - name: the two moments of a square column add
    given: {member: column, b: 460, t: 460, hef: 4.5, N: 800, M: 50, My: 30, fk: 13}
    expect: {alpha: 1.000, M_design: 80.00}
