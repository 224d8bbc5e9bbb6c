// Everything that a user wrote arrives in `note` as data, so none of it is read as markup.
#let note = json(bytes(sys.inputs.note))
// It holds no record, so it must not carry the mark by which a filed sheet is known.
#set document(title: note.title, keywords: ())
{% include "typst/style.typ" %}

#set page(paper: "a4", margin: 18mm, numbering: "1 of 1")
#set text(size: 10pt)

#let heat-cell(cell) = if cell.direction == 0 { text(fill: soft, cell.new) } else {
  let colour = if cell.direction > 0 { rgb("e6781e") } else { rgb("3282dc") }
  table.cell(fill: colour.lighten(100% - 14% * cell.shade))[#cell.old → *#cell.new*]
}
#let heat-map(map) = block(breakable: map.rows.len() > 30, {
  set text(size: if map.headings.len() > 6 { 7pt } else { 9pt })
  if map.caption != "" { strong(map.caption) }
  table(
    columns: map.headings.len() + 1, stroke: 0.4pt + rule, inset: 3pt,
    table.header(strong(map.corner), ..map.headings.map(strong)),
    ..map.rows.map(((label, cells)) => (strong(label), ..cells.map(heat-cell))).flatten(),
  )
})

#text(size: 15pt, weight: "bold", words(note.title))
#v(4pt)
#aside(soft, text(size: 12pt, words(note.answer)))

#for section in note.sections {
  v(4pt)
  heading(words(section.heading))
  for paragraph in section.paragraphs { par(words(paragraph)) }
  if section.rows.len() > 0 {
    set text(size: 9pt)
    // A column is as wide as its longest cell, within bounds.
    let widths = range(section.columns.len()).map(at => {
      calc.clamp(calc.max(section.columns.at(at).len(), ..section.rows.map(row => row.at(at).len())), 9, 42) * 1fr
    })
    ruled(widths, (table.header(..section.columns.map(strong)), ..section.rows.flatten().map(words)))
  }
  if section.chart != none {
    if section.chart.curves != none { align(center, image(bytes(section.chart.curves), format: "svg", width: 78%)) }
    for map in section.chart.heat_maps { heat-map(map) }
  }
}
