// Typst lays a table's cells out up to three times, and these rows once. `widths` are in mm, and the `auto` takes the rest.
// A row cannot run on to the next page, so where any of `texts` is long, they are set as a table after all.
#let ruled-rows(widths, rows, texts: (), inset: 2.4pt) = {
  let rest = 100% - widths.filter(width => width != auto).sum() * 1mm
  let widths = widths.map(width => if width == auto { rest } else { width * 1mm })
  if calc.max(0, ..texts.map(str.len)) > 500 { return ruled(widths, rows.flatten()) }
  rows.map(row => block(
    spacing: 0pt, inset: (y: inset), stroke: (bottom: 0.4pt + rule), breakable: false,
    stack(dir: ltr, ..widths.zip(row).map(((width, cell)) => block(width: width, inset: (right: 4pt), cell))),
  )).join()
}
// The mm that the longest of some texts needs, at 8.5 pt and in bold. One that needs more than `most` will wrap.
#let room-for(texts, most) = calc.min(most, 4 + 1.5 * calc.max(0, ..texts.map(str.clusters).map(array.len)))
#let room-for-symbols(rows) = 3 + calc.max(0, ..rows.map(row => row.head_width))
