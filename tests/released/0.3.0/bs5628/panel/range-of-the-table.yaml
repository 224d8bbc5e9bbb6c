clause: BS 5628-1:2005 32
title: The edges of a panel, and how it spans
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

parameters:
  least_shape: {title: Least h / length in the table, symbol: r_min, value: 0.3}
  greatest_shape: {title: Greatest h / length in the table, symbol: r_max, value: 1.75}

examples:
  - {name: the least shape in the table, given: {}, expect: {least_shape: 0.3}}
