= Inputs
#let listing(rows) = ruled((1fr, auto, auto, auto), rows.map(row => (
  text(size: 8.5pt, words(row.title)),
  text(size: 9pt, formula(((row.head,),))),
  { text(size: 8.5pt, words(row.value)); if row.remark != "" { text(size: 7.5pt, fill: soft)[ \ #words(row.remark)] } },
  text(size: 7.5pt, if row.origin == "assumed" { text(fill: warn)[*assumed*#if row.formula != () [ \ #phrase(row.formula)]] } else { row.origin }),
)).flatten())
#let half = calc.ceil(sheet.inputs.len() / 2)
#grid(columns: (1fr, 1.1fr), gutter: 5mm, listing(sheet.inputs.slice(0, half)), listing(sheet.inputs.slice(half)))
#if sheet.links != () {
  // In a job's PDF these addresses are markers, which become links and page numbers.
  let source((id, key)) = if key == "" { words(id) } else {
    link("perpend:member/" + key, words(id) + ", sheet ")
    link("perpend:page/" + key, box(width: 17pt, height: 5.6pt))
  }
  block(above: 0.9em, below: 2pt, sticky: true, strong[From the job])
  ruled((1fr, auto), sheet.links.map(row => (
    {
      let equation = words(row.equation + if row.where != "" { ", in the " + row.where })
      let key = row.members.at(0, default: ("", "")).last()
      if key == "" { equation } else { link("perpend:member/" + key, equation) }
    },
    text(size: 8.5pt, row.members.map(source).join(linebreak())),
  )).flatten())
}
