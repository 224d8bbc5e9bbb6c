name: short-chain
title: The work that every engine in the benchmark does
notice: A cut-down chain for timing. Do not design with it.
results: [slenderness, classification, within_limit, Ma, ex, Nd, alpha, requirement]
