#if job.revisions != () {
  heading(outlined: false)[Revisions]
  let keys = ("revision", "date", "by", "checked", "note")
  ruled((auto, auto, auto, auto, 1fr), (
    table.header(..([Revision], [Date], [By], [Checked], [Note]).map(strong)),
    ..job.revisions.map(each => keys.map(key => words(each.at(key)))).flatten(),
  ))
}
