// Typst lays a table's cells out up to three times, and these rows once. `widths` are in mm, and the `auto` takes the rest.
// But only a table can repeat its header or break a row, so many rows under a header, or any long `texts`, make one.
#let ruled-rows(widths, rows, header: none, texts: (), inset: 2.4pt) = {
  let rest = 100% - widths.filter(width => width != auto).sum() * 1mm
  let widths = widths.map(width => if width == auto { rest } else { width * 1mm })
  let header = if header == none { () } else { (header.map(strong),) }
  if calc.max(0, ..texts.map(str.len)) > 500 or (header != () and rows.len() > 20) {
    return ruled(widths, (..header.map(cells => table.header(..cells)), ..rows.flatten()))
  }
  for row in header + rows { block(
    spacing: 0pt, inset: (y: inset), stroke: (bottom: 0.4pt + rule), breakable: false,
    stack(dir: ltr, ..for (width, cell) in widths.zip(row) {
      (if cell in ("", []) { width } else { block(width: width, inset: (right: 4pt), cell) },)
    }),
  ) }
}
// The mm that the longest of some texts needs, at 8.5 pt and in bold. One that needs more than `most` will wrap.
#let room-for(texts, most) = calc.min(most, 4 + 1.5 * calc.max(0, ..texts.map(str.clusters).map(array.len)))
#let room-for-symbols(rows) = 3 + calc.max(0, ..rows.map(row => row.head_width))
