titel: A misspelt key
rules:
  one:
    formula: 1
    formula: 2
  two: {fromula: 2}
