{% include "typst/rows.typ" %}

= Inputs
#let remark(row) = if row.is_linked { "" } else { row.remark }
#let input-cells(row) = (
  words(row.title),
  formula(((row.head,),)),
  { words(row.value); if remark(row) != "" { text(size: 0.88em, fill: soft)[ \ #words(row.remark)] } },
  text(size: 0.88em, if row.origin == "assumed" {
    text(fill: warn)[*assumed*#if row.formula != () [ \ #phrase(row.formula)]]
  } else if row.is_linked { "from job" } else { row.origin }),
)
// A long sheet is set smaller from here on.
#let (size, inset) = if sheet.is_in_two_columns { (7.5, 1.7pt) } else { (8, 2.4pt) }
#let listing(rows) = if rows != () {
  let origins = calc.max(11.5, ..rows.map(row => calc.min(18, row.formula_width + 2)))
  let symbols = room-for-symbols(rows)
  let most = calc.clamp(70 - symbols - origins, 18, 30)  // so that the titles keep some room
  // The m of a unit is half as wide again as other letters.
  let values = rows.map(row => (row.value.replace(" mm", " mm ").replace("Nm", "Nm "), remark(row))).flatten()
  let widths = (symbols, room-for(values, most) - 2, origins)
  let texts = rows.map(row => row.title + row.value + row.remark)
  text(size: size * 1pt, ruled-rows((auto, ..widths.map(width => width * size / 8.5)), rows.map(input-cells), texts: texts, inset: inset))
}
// The two columns are to be about as tall as each other.
#let heights = sheet.inputs.map(row => if remark(row) != "" or row.formula != () or row.title.len() * size > 320 { 1.8 } else { 1 })
#let half = range(heights.len() + 1).find(at => heights.slice(0, at).sum(default: 0) + 0.9 >= heights.sum(default: 0) / 2)
#let (on-left, on-right) = (listing(sheet.inputs.slice(0, half)), listing(sheet.inputs.slice(half)))
// A grid lays its cells out twice, but unlike a stack it can run on to the next page.
#if half > 12 or sheet.inputs.any(row => (row.title + row.value + row.remark).len() > 150) { grid(columns: (1fr, 1fr), gutter: 4mm, on-left, on-right) } else {
  block(breakable: false, stack(dir: ltr, spacing: 4mm, block(width: 50% - 2mm, on-left), block(width: 50% - 2mm, on-right)))
}
#for list in sheet.lists {
  block(above: 0.9em, below: 3pt, sticky: true, {
    strong(words(list.title))
    h(0.6em)
    text(size: 8.5pt, fill: soft, words(list.key.map(pair => pair.join(": ")).join("; ") + ""))
  })
  let (headings, ..rows) = list.grid
  let part(rows) = table(
    columns: headings.len(), stroke: 0.4pt + rule, inset: (x: 5pt, y: inset), align: right,
    fill: (x, y) => if x == 0 or y == 0 { rgb("f4f6f8") },
    table.header(..headings.map(cell => text(size: size * 1pt, words(cell)))),
    ..rows.flatten().map(cell => text(size: size * 1pt, words(cell))),
  )
  // A long list is set in as many tables side by side as its widest cells allow.
  let wide = array.zip(..list.grid).map(column => 3.6 + 1.4 * calc.max(..column.map(cell => cell.clusters().len()))).sum()
  let across = calc.max(1, calc.min(calc.floor(180 / (wide + 4)), calc.ceil(rows.len() / 10)))
  grid(columns: across, gutter: 4mm, ..rows.chunks(calc.ceil(rows.len() / across)).map(part))
}
#if sheet.links != () {
  // In a job's PDF these addresses are markers, which become links and page numbers.
  let source((id, key)) = if key == "" { words(id) } else {
    link("perpend:member/" + key, words(id) + ", sheet ")
    link("perpend:page/" + key, box(width: 17pt, height: 5.6pt))
  }
  block(above: 0.9em, below: 2pt, sticky: true, strong[From the job])
  let sources = sheet.links.map(row => row.members.map(((id, _)) => id + ", sheet 000")).flatten()
  text(size: size * 1pt, ruled-rows((auto, room-for(sources, 60)), texts: sheet.links.map(row => row.equation), inset: inset, sheet.links.map(row => (
    {
      let equation = words(row.equation + if row.where != "" { ", in the " + row.where })
      let key = row.members.at(0, default: ("", "")).last()
      if key == "" { equation } else { link("perpend:member/" + key, equation) }
    },
    row.members.map(source).join(linebreak()),
  ))))
}
