title: The wall
source: Conventions of this pack
status: sourced

refusals:
  not_a_wall:
    when: member is column
    about: member
    text: member is column, but this calculation checks walls alone. Check a column with floor-loads.

examples:
  - {name: a column, given: {member: column}, refused: walls alone}
