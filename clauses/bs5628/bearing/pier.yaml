title: A bearing on a pier
source: This pack's own method
status: interpretation

# The ec6 pack uses this file too.
# Only the stress under the bearing is checked. `only_when` in pack.yaml leaves out the rest.
refusals:
  not_a_wall:
    when: member is column and b is not given
    about: b
    text: member is column, so it needs its width. Give b, along the length of the bearing.
  bearing_past_the_pier:
    when: >
      member is column and b is given and
      (bearing_length > b or (edge_distance is given and edge_distance + bearing_length > b))
    about: [bearing_length, edge_distance, b]
    text: The bearing is {bearing_length} long, and runs past the end of a pier {b} wide. Check it, and edge_distance.

examples:
  - name: a column where a wall is needed
    given: {member: column, t: 440}
    refused: Give b
  - name: a bearing past the end of a pier
    given: {member: column, b: 327, t: 440, bearing_length: 200, edge_distance: 150}
    refused: past the end
