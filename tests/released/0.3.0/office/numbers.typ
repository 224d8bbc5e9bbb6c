// The page numbers that are drawn over the parts of a job's PDF, where their markers kept a place.
#let job = json(bytes(sys.inputs.job))
#set document(title: "Page numbers")
#let sheet = job.cover
{% include "typst/style.typ" %}

#for each in job.pages {
  let (width, height) = each.size
  page(width: width * 1pt, height: height * 1pt, margin: 0pt, {
    for (number, size, x, y, room, is-in-a-column) in each.texts {
      let side = if is-in-a-column { right } else { left }
      let body = box(width: room * 1pt, align(side, text(size: size * 1pt, number)))
      place(bottom + left, dx: x * 1pt, dy: -y * 1pt, body)
    }
  })
}
