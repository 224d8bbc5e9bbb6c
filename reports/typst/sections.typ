{% include "typst/amounts.typ" %}

// A section's text arrives as a tree of data, so none of it is read as markup.
#let prose(node) = if type(node) == str { amounts(node) } else if node.kind == "tr" { node.children.map(prose) } else {
  let inside = node.children.map(prose)
  let body = inside.join()
  if node.kind == "paragraph" { par(body) }
  else if node.kind == "em" { emph(body) }
  else if node.kind == "strong" { strong(body) }
  else if node.kind == "code_inline" { raw(words(node.children.first())) }
  else if node.kind == "fence" { pad(left: 3mm, raw(words(node.children.first()), block: true)) }
  else if node.kind == "table" { ruled(inside.first().len(), (table.header(repeat: false, ..inside.first()), ..inside.slice(1).flatten())) }
  else if node.kind in ("th", "td") {
    pad(right: 2mm, align((left: left, center: center, right: right).at(node.align), if node.kind == "th" { strong[#body] } else [#body]))
  }
  else if node.kind == "heading" { block(above: 1em, sticky: true, strong(body)) }
  else if node.kind == "bullet_list" { list(..inside) }
  else if node.kind == "ordered_list" { enum(..node.children.zip(inside).map(((item, body)) => enum.item(item.number, body))) }
  else if node.kind == "hardbreak" { linebreak() }
  else [#body]
}
#for section in job.sections {
  heading(words(section.title))
  set text(size: 9.5pt)
  set par(spacing: 0.8em)
  v(2pt)
  section.prose.map(prose).join()
  // It keeps its own size, unless that is too large for a page.
  if section.image != "" { context {
    let own = measure(image(section.image))
    let share = calc.min(1, 180mm / own.width, 215mm / own.height)
    align(center, image(section.image, width: own.width * share, alt: section.title))
  } }
}
