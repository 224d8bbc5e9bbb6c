# Check it with: perpend check examples/timber-members/joist.yaml --pack examples/timber
id: J1
span: 4 m
load: 0.75 kN/m
breadth: 50 mm
depth: 200 mm
