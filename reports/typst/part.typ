// A few members' sheets, to be joined into a job's PDF. All that a user wrote arrives as data.
#let sheets = json(bytes(sys.inputs.sheets))
#set document(title: "Sheets")
{% include "typst/attachments.typ" %}

{% include "typst/markers.typ" %}

#set heading(offset: 1)
#for (number, sheet) in sheets.enumerate() [
#let bookmark = place(hide(heading(level: 1, sheet.id + if sheet.verdict != "" { ": " + upper(sheet.verdict) })))
{% include "typst/pages.typ" %}

]
#counter(page).update(8642999999)
