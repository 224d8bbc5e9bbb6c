clause: BS 5628, member and loads
title: The kind of member
source: Conventions of this pack
status: sourced

inputs:
  member:
    title: Kind of member
    one_of: [column, wall]
