amendment: Office values
reason: Kept to show that an amendment of this release still applies
replace:
  gamma_m: {default: 3.6}
  alpha_table: {file: members/trial-alpha.csv}
checked:
  beta_table: A. B.
