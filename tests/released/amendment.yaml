amendment: Office values
reason: Kept as it was written for the first release

replace:
  short_limit: {value: 10}
  gamma_ms: {default: 1.05}
  support_force: {formula: 0.03 * N + lateral_load}
  alpha_table: {file: trial-alpha.csv}
  far_stress: {title: Stress in the far bars}
  switch_area: {decimals: 0}
  pi: {value: 3.14}

checked:
  BS 5628-1:2005 24.3.2: A. B.
  Equations for columns with steel: A. B.

withdraw_examples: [wall bars]

inputs:
  exp: {title: Exposure class, default: 1}
  Gk: {title: Dead load, unit: kN, default: 0 kN}

checks:
  office_cap: {require: slenderness <= 24 - exp and Gk <= N}
