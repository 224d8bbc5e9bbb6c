# Check it with: perpend check examples/timber-members/joist.yaml
pack: ../timber
calculation: floor
id: J1
span: 4 m
spacing: 400 mm
dead: 0.3 kN/m2
imposed: 1 kN/m2
breadth: 50 mm
depth: 200 mm
