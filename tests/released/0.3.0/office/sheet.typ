// Everything that a user wrote arrives in `sheet` as data, so none of it is read as markup.
#let sheet = json(bytes(sys.inputs.sheet))
#set document(title: if sheet.id == "" { "Calculation sheet" } else { sheet.id })
#pdf.attach(
  "record.json", bytes(sys.inputs.record),
  relationship: "source", mime-type: "application/json", description: "Perpend audit record",
)
#let bookmark = none

{% include "typst/pages.typ" %}
