title: An unreinforced wall
source: Conventions of this pack
status: sourced

refusals:
  not_a_wall:
    when: member is column
    about: member
    text: member is column, but this calculation is for walls. Check a column with floor-loads.

examples:
  - {name: a column where a wall is needed, given: {member: column}, refused: is for walls}
