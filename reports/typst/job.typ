// Everything that a user wrote arrives in `job` as data, so none of it is read as markup.
#let job = json(bytes(sys.inputs.job))
#set document(title: job.cover.id)
{% include "typst/attachments.typ" %}

#let sheet = job.cover
{% include "typst/style.typ" %}

#[
{% include "typst/maths.typ" %}

{% include "typst/title-block.typ" %}

#context {
  let height = measure(block(width: 210mm - 2 * side, title-block)).height
  set page(
    paper: "a4", margin: (x: side, top: height + 13mm, bottom: 11mm),
    header: title-block, header-ascent: 3mm,
  )
  [
{% include "typst/cover.typ" %}

  ]
}
]

// A page for each that the sheets take. The sheets are put on them afterwards, so each has only
// its bookmarks, and the numbers and links that its markers ask for.
#show heading: none
#let member(key) = label("member-" + str(job.numbers.at(key)))
#let marked(kind, what, x, y, width, height) = place(dx: x * 1pt, dy: y * 1pt, {
  let filling(body) = box(width: width * 1pt, height: height * 1pt, align(left + bottom, body))
  if kind == "number" {
    let (size, ..pattern) = what.split("/")
    set text(size: float(size) * 1pt)
    context filling(pattern.join("/").replace("~", str(here().page())).replace("@", str(counter(page).final().first())))
  } else if what in job.numbers {
    link(member(what), filling(if kind == "page" { context text(size: 8.5pt, str(locate(member(what)).page())) }))
  }
})
#let members = 0
#for each in job.pages {
  let (width, height) = each.size
  let bookmarks = for (level, title, y) in each.bookmarks {
    let mark = heading(level: level, title)
    place(dy: y * 1pt, if level == 1 [#mark#label("member-" + str(members))] else { mark })
    if level == 1 { members += 1 }
  }
  page(width: width * 1pt, height: height * 1pt, margin: 0pt, {
    bookmarks
    for marker in each.markers { marked(..marker) }
  })
}
