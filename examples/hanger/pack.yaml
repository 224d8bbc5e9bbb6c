name: hanger
title: A steel rod that hangs a timber floor (an illustration, from no design code)
notice: This pack shows how two packs share a clause. Do not design with it.
not_checked: [threads, fixings]
results: [force, stress]
uses: [../timber/factors]
for_each: combinations
