#let (colour, verdict) = (pass: (pass, "✓ PASS"), fail: (fail, "✗ FAIL")).at(sheet.verdict, default: (soft, "No verdict"))
#block(
  width: 100%, inset: 8pt, fill: colour.lighten(92%),
  stroke: colour + if sheet.verdict == "fail" { 2.5pt } else { 1pt },
  grid(
    columns: (auto, 1fr), gutter: 12pt, align: horizon,
    text(size: 15pt, weight: "bold", fill: colour, verdict),
    {
      if sheet.governing != "" { par[*Governing check.* #words(sheet.governing)] }
      if sheet.verdict == "" { par[Only some results were derived.] }
      for advice in sheet.advice { par(words(advice)) }
    },
  ),
)
#ruled((1fr, 28mm, 62mm), sheet.summary.map(row => (
  words(row.title), formula(((row.head,),)), strong(words(row.value)),
)).flatten())
#for note in sheet.notes {
  aside(if note.warning { warn } else { rule })[*#if note.warning [Warning.] else [Note.]* #words(note.text)]
}
#if sheet.figures != () {
  v(6pt)
  align(center, grid(
    columns: (if sheet.figures.len() > 2 { 1fr } else { 66mm },) * calc.min(sheet.figures.len(), 3),
    gutter: 8pt,
    ..sheet.figures.map(((title, svg)) => block(breakable: false, {
      block(height: 2em, below: 0pt, text(size: 8.5pt, fill: soft, words(title)))
      image(bytes(svg), format: "svg", width: 100%, alt: title)
    })),
  ))
}
