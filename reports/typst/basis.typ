#set text(size: 8pt)
#if sheet.is_in_a_job { block(above: 0.8em)[
  #if sheet.not_checked != "" [*Also not checked:* #words(sheet.not_checked).]
  #text(fill: soft)[#if sheet.is_brief [The working is in the attached record. ]The basis is at the front.]
] } else {
  // A job's cover has a page for it, and so room for a table. On a sheet it stays on one page, unless it is too long.
  let tabled = if "working" in sheet or sheet.doubts == () { () } else { ("Unverified", "Interpretation") }
  set text(size: 9pt) if tabled != ()
  block(above: 0.9em, breakable: tabled != () or json.encode(sheet.basis).len() > 3000)[
    = Basis
    #for (title, sentence) in sheet.basis { if title not in tabled { par[*#words(title):* #words(sentence).] } }
    #if tabled != () {
      let rows = sheet.doubts.map(((status, clause, subjects)) => (subjects, clause, status).map(words))
      ruled((1fr, 62mm, 22mm), (table.header(..([Subject], [Clause], [Status]).map(strong)), ..rows.flatten()))
    }
    #if sheet.not_checked != "" { par[*Not checked:* #words(sheet.not_checked).] }
    #text(size: 7.5pt, fill: soft)[Perpend #sheet.version. Rules #raw(sheet.fingerprint). The record is attached, with its sources, for `perpend verify`.]
  ]
}
