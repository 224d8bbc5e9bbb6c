#let title-block = {
  let field(label, value, span: 1) = table.cell(colspan: span, {
    block(below: 2.5pt, text(size: 6.5pt, fill: soft, label))
    if type(value) == str { words(value) } else { value }
    if value == "" { sym.zws }  // so that an empty field has a line's height
  })
  let amendments = sheet.departures.map(pair => pair.first())
  table(
    columns: (2.6fr, 1fr, 1fr, 1fr, 1fr), align: top, stroke: 0.5pt, inset: (x: 4pt, y: 3pt),
    field("Project", sheet.block.project, span: 2),
    field("Job", sheet.block.job),
    field("Revision", sheet.block.revision),
    field("Sheet", if "leaves-pages-uncounted" in sys.inputs {
      link("perpend:number/9.5/~ of @", box(width: 48pt, height: 6.27pt))  // see markers.typ
    } else { context [#counter(page).get().first() of #counter(page).final().first()] }),
    field("Member", [#strong(words(sheet.id)) #words(sheet.block.title)]),
    field("By", sheet.block.by),
    field("Checked", sheet.block.checked),
    field("Date", sheet.block.date),
    field("Rules", raw(sheet.fingerprint.slice(0, 12))),
    table.cell(colspan: 5, text(size: 8pt)[
      #words(sheet.pack).
      #for (_, reason) in sheet.annexes [#words(reason.trim(".", at: end)). ]
      #if amendments != () [*Amended: #words(amendments.join("; ")).*] else if sheet.annexes == () [No amendments.] else [No other amendments.]
    ]),
  )
}
