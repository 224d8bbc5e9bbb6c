// Typst lays a table's cells out three times. Rows of known widths are laid out once, which halves the time of a page.
// `widths` are in mm, and one that is `auto` takes the rest.
#let ruled-rows(widths, rows, inset: 2.4pt) = {
  let rest = 100% - widths.filter(width => width != auto).sum() * 1mm
  let widths = widths.map(width => if width == auto { rest } else { width * 1mm })
  rows.map(row => block(
    spacing: 0pt, inset: (y: inset), stroke: (bottom: 0.4pt + rule), breakable: false,
    stack(dir: ltr, ..widths.zip(row).map(((width, cell)) => block(width: width, inset: (right: 4pt), cell))),
  )).join()
}
// The mm that the longest of some texts needs, at 8.5 pt and in bold. One that needs more than `most` will wrap.
#let room-for(texts, most) = calc.min(most, 4 + 1.5 * calc.max(0, ..texts.map(text => text.clusters().len())))
#let room-for-symbols(rows) = 3 + calc.max(0, ..rows.map(row => row.head_width))
