#set text(size: 8pt)
#if sheet.is_in_a_job { block(above: 0.8em)[
  #if sheet.not_checked != "" [*Also not checked:* #words(sheet.not_checked).]
  #text(fill: soft)[#if sheet.is_brief [The working is in the attached record. ]The basis is at the front.]
] } else {
  // It stays on one page, unless it is too long for that.
  block(above: 0.9em, breakable: json.encode(sheet.basis).len() > 3000)[
    = Basis
    #for (title, sentence) in sheet.basis { par[*#words(title):* #words(sentence).] }
    #if sheet.not_checked != "" { par[*Not checked:* #words(sheet.not_checked).] }
    #text(size: 7.5pt, fill: soft)[Perpend #sheet.version. Rules #raw(sheet.fingerprint). The record is attached, with its sources, for `perpend verify`.]
  ]
}
