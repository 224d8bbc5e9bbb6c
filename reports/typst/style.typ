#let side = 15mm
#let (soft, rule) = (rgb("525b66"), rgb("d3d8de"))
#let (pass, fail, warn) = (rgb("17633a"), rgb("a31d1d"), rgb("7a4b00"))

#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 9.5pt, lang: "en")
#set par(leading: 0.5em, spacing: 0.55em)
#set list(indent: 0.3em, spacing: 0.5em)
#show heading: it => block(
  width: 100%, above: 0.85em, below: 0.25em, inset: (bottom: 2.5pt), stroke: (bottom: 0.8pt),
  sticky: true, text(size: 10.5pt, it.body),
)

// Lets a word that is too long for its column break anywhere. A regex is slow to make.
#let words(string) = if string.len() < 25 or string.split().all(word => word.len() < 25) { string } else {
  string.replace(regex("\\S{25,}"), found => found.text.clusters().join("\u{200b}"))
}
#let tag(colour, body) = box(
  stroke: 0.5pt + colour, radius: 1.5pt, inset: (x: 2.5pt), outset: (y: 2pt),
  text(fill: colour, size: 0.9em, weight: "bold", body),
)
#let aside(colour, body) = block(
  width: 100%, above: 3pt, below: 3pt, inset: (x: 6pt, y: if colour == warn { 3pt } else { 2pt }), stroke: (left: 2pt + colour),
  fill: if colour == warn { rgb("fff5df") }, body,
)
#let ruled(columns, cells) = table(
  columns: columns, stroke: (_, _) => (bottom: 0.4pt + rule), inset: (left: 0pt, right: 5.5pt, y: 2.4pt),
  ..cells,
)
