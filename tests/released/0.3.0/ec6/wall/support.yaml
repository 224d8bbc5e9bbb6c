clause: EN 1996-1-1 5.5.1
title: Lateral support
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

# The effective height reads support_that_counts, which each calculation makes from this.
inputs:
  support:
    title: Lateral support at the top and bottom
    one_of: [enhanced, simple, none]
    help: >
      Enhanced is concrete floors that span from both sides, or bear on two thirds of the thickness.
      Timber floors are simple, unlike in BS 5628.
    in_other_codes: Eurocode 6 counts only concrete floors as enhanced, and needs a longer bearing.
