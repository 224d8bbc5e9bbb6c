amendment: Office count
reason: Stored by a user of the first release
parameters:
  load_cases: {title: Load cases that the office checks, value: 2}
rules:
  sheets_needed: {formula: load_cases + 1}
results: [sheets_needed]
