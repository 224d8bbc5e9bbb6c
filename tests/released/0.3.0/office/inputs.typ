= Inputs
#let input-cells(row) = (
  words(row.title),
  formula(((row.head,),)),
  { words(row.value); if row.remark != "" { text(size: 7.5pt, fill: soft)[ \ #words(row.remark)] } },
  text(size: 7.5pt, if row.origin == "assumed" { text(fill: warn)[*assumed*#if row.formula != () [ \ #phrase(row.formula)]] } else { row.origin }),
)
#let listing(rows) = {
  let values = if rows.any(row => row.value.len() > 24 or row.remark.len() > 28) { 1fr } else { auto }
  text(size: 8.5pt, ruled((1fr, auto, values, auto), rows.map(input-cells).flatten()))
}
// The two columns are to be about as tall as each other.
#let heights = sheet.inputs.map(row => if row.remark != "" or row.formula != () or row.title.len() > 42 { 1.8 } else { 1 })
#let half = range(heights.len() + 1).find(at => heights.slice(0, at).sum(default: 0) + 0.9 >= heights.sum(default: 0) / 2)
#let (on-left, on-right) = (listing(sheet.inputs.slice(0, half)), listing(sheet.inputs.slice(half)))
// A grid lays its tables out twice, but unlike a stack it can run on to the next page.
#if half > 12 or sheet.inputs.any(row => (row.title + row.value + row.remark).len() > 150) { grid(columns: (47.6fr, 52.4fr), gutter: 5mm, on-left, on-right) } else {
  block(breakable: false, stack(dir: ltr, spacing: 5mm, block(width: 47.6% - 2.4mm, on-left), block(width: 52.4% - 2.6mm, on-right)))
}
#for list in sheet.lists {
  block(above: 0.9em, below: 3pt, sticky: true, {
    strong(words(list.title))
    h(0.6em)
    text(size: 8.5pt, fill: soft, words(list.key.map(pair => pair.join(": ")).join("; ") + ""))
  })
  let (headings, ..rows) = list.grid
  let part(rows) = table(
    columns: headings.len(), stroke: 0.4pt + rule, inset: (x: 5pt, y: 2.5pt), align: right,
    fill: (x, y) => if x == 0 or y == 0 { rgb("f4f6f8") },
    table.header(..headings.map(cell => text(size: 8.5pt, words(cell)))),
    ..rows.flatten().map(cell => text(size: 8.5pt, words(cell))),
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
  ruled((1fr, auto), sheet.links.map(row => (
    {
      let equation = words(row.equation + if row.where != "" { ", in the " + row.where })
      let key = row.members.at(0, default: ("", "")).last()
      if key == "" { equation } else { link("perpend:member/" + key, equation) }
    },
    text(size: 8.5pt, row.members.map(source).join(linebreak())),
  )).flatten())
}
