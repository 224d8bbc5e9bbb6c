tables:
  ragged:
    columns: [1, 2]
    layers:
      A: {1: [1, 2], 2: [3, 4]}
      B: {1: [1, 2], 3: [3, 4]}
  flat:
    layers:
      A: {1: 1}
  sound:
    columns: [1, 2]
    layers:
      A: {1: [1, 2]}
rules:
  short: {formula: "sound(1, 2)"}
