clause: Joist 2
title: A load that is already factored
source: An illustration
status: interpretation

inputs:
  load: {title: Uniform load, symbol: w, unit: kN/m, min: 0 kN/m, max: 100 kN/m}

examples:
  - {name: a load in the wrong unit, given: {load: 750}, refused: load}
