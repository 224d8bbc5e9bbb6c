name: timber
version: "1.0"
title: A simply supported timber joist (an illustration, from no design code)
notice: This pack shows that the engine is not tied to masonry. Do not design with it.
not_checked: [shear, bearing, lateral buckling, vibration]
results: [moment, stress, strength, deflection]

calculations:
  design-load:
    uses: [joist, design-load]
  floor:
    title: A timber floor joist, from its loads (an illustration, from no design code)
    uses: [joist, combinations, factors]
    for_each: combinations
    results: [load, moment, stress, strength, deflection]
    starter: a light floor
  beam:
    title: A timber beam under point loads (an illustration, from no design code)
    uses: [beam]
    results: [left, right, moment, stress]
    starter: two point loads
