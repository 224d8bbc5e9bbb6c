= Inputs
#let listing(rows) = ruled((1fr, auto, auto, auto), rows.map(row => (
  text(size: 8.5pt, words(row.title)),
  formula(((row.head,),)),
  { words(row.value); if row.remark != "" { text(size: 7.5pt, fill: soft)[ \ #words(row.remark)] } },
  text(size: 7.5pt, if row.origin == "assumed" { text(fill: warn)[*assumed* #phrase(row.formula)] } else { row.origin }),
)).flatten())
#let half = calc.ceil(sheet.inputs.len() / 2)
#grid(columns: (1fr, 1fr), gutter: 5mm, listing(sheet.inputs.slice(0, half)), listing(sheet.inputs.slice(half)))
