// A few members' sheets, to be joined into a job's PDF. All that a user wrote arrives as data.
#let sheets = json(bytes(sys.inputs.sheets))
#set document(title: "Sheets")
{% include "typst/attachments.typ" %}

// Page numbers are not known yet. Ones that no text has stand for them, and become markers.
#counter(page).update(8642000001)
#let stand-in = regex("8642\\d{6}(\\D{1,8}8642\\d{6})?")
#let as-a-marker(found) = context {
  let pattern = found.text.replace("8642999999", "@").replace(regex("8642\\d{6}"), "~")
  let width = measure(pattern.replace(regex("[@~]"), "0000")).width
  let address = "perpend:number/" + str(text.size.pt()) + "/" + pattern
  link(address, box(width: width, height: text.size * 0.66))
}
#show stand-in: as-a-marker

#set heading(offset: 1)
#for (number, sheet) in sheets.enumerate() [
#let bookmark = place(hide(heading(level: 1, sheet.id + ": " + upper(sheet.verdict))))
{% include "typst/pages.typ" %}

]
#counter(page).update(8642999999)
