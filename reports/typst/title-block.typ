#let title-block = {
  set text(size: 9.5pt)  // or the page's first words would set it
  set par(leading: 2.5pt)
  // This is no table, since Typst would lay a table's cells out twice on every page.
  let field(label, value, share: 1) = (share, {
    text(size: 6.5pt, fill: soft, label)
    linebreak()
    if type(value) == str { words(value) } else { value }
    if value == "" { sym.zws }  // so that an empty field has a line's height
  })
  let row(..fields) = block(spacing: 0pt, stroke: 0.5pt, clip: true, stack(dir: ltr, ..fields.pos().map(((share, body)) => {
    // Its line runs on down, and is clipped at the foot of the tallest field.
    align(top, block(width: share / 6.6 * 100%, inset: (x: 4pt, y: 3pt), outset: (bottom: 20cm), stroke: (left: 0.5pt), body))
  })))
  let amendments = sheet.departures.map(pair => pair.first())
  row(
    field("Project", sheet.block.project, share: 3.6),
    field("Job", sheet.block.job),
    field("Revision", sheet.block.revision),
    field("Sheet", if "leaves-pages-uncounted" in sys.inputs {
      link("perpend:number/9.5/~ of @", box(width: 48pt, height: 6.27pt))  // see markers.typ
    } else { context [#counter(page).get().first() of #counter(page).final().first()] }),
  )
  row(
    field("Member", [#strong(words(sheet.id)) #words(sheet.block.title)], share: 2.6),
    field("By", sheet.block.by),
    field("Checked", sheet.block.checked),
    field("Date", sheet.block.date),
    field("Rules", raw(sheet.fingerprint.slice(0, 12))),
  )
  row(
    (6.6, text(size: 7.5pt)[
      #words(sheet.pack).
      #for (_, reason) in sheet.annexes [#words(reason.trim(".", at: end)). ]
      #if amendments != () [*Amended: #words(amendments.join("; ")).*] else if sheet.annexes == () [No amendments.] else [No other amendments.]
    ]),
  )
}
