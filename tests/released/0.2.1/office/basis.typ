#set text(size: 8.5pt)
#let cited(clause) = if clause != "" { text(fill: soft, "(" + words(clause) + ")") }
#let part(title, items) = if items != () {
  block(above: 0.8em, sticky: true, strong(title))
  list(..items)
}
// It stays on one page, unless it is too long for that.
#if sheet.is_in_a_job { block(above: 1em)[
  #if sheet.not_checked != "" [*Also not checked:* #words(sheet.not_checked).]
  #text(fill: soft)[The basis is on the cover.]
] } else { block(above: 1.2em, breakable: json.encode((sheet.sources, sheet.doubts)).len() > 7000)[
  = Basis
  #part("Sources", sheet.sources.map(((source, clauses)) => [#words(source) #cited(clauses)]))
  #part("Unverified clauses and interpretations relied on", sheet.doubts.map(((status, clause, subjects)) => [
    *#upper(status.first())#status.slice(1):* #words(subjects) #cited(clause)
  ]))
  #block(above: 0.8em, breakable: false)[
    #if sheet.not_checked != "" { par[*Not checked:* #words(sheet.not_checked).] }
    #text(fill: soft)[Perpend #sheet.version. Rules #raw(sheet.fingerprint). The record is attached, for `perpend verify`.]
  ]
] }
