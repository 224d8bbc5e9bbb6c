clause: EN 1996-1-1 5.5.5
title: The edges of a panel, and how it spans
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

parameters:
  least_shape: {title: Least h / length in the table, symbol: r_min, value: 0.3}
  greatest_shape: {title: Greatest h / length in the table, symbol: r_max, value: 2}

examples:
  - {name: the least shape in the table, given: {}, expect: {least_shape: 0.3}}
