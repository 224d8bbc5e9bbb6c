name: concrete
title: A reinforced concrete section in bending (an illustration, from no design code)
results: [steel_area, x, resistance]
