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
    paper: "a4", margin: (x: side, top: height + 12mm, bottom: 10mm),
    header: title-block, header-ascent: 3mm,
  )
  [
{% set cover %}{% include "typst/cover.typ" %}{% endset %}
{{ cover }}
{# An office's cover may be older than these parts. #}
{% if "job.since" not in cover %}#if job.since != "" { aside(rule, words(job.since)) }{% endif %}

{% if "job.note" not in cover %}#if job.note != "" { aside(rule)[*Note.* #words(job.note)] }{% endif %}

{% if "job.revisions" not in cover %}{% include "typst/revisions.typ" %}{% endif %}

{% if "job.sections" not in cover %}{% include "typst/sections.typ" %}{% endif %}

{% if "row.parts" not in cover %}
#if job.values.any(row => row.title != "" or row.parts != ()) [
{% include "typst/values.typ" %}

]
{% endif %}


  ]
}
]

// An empty page stands in for each that the sheets take, so that the summary can find their numbers.
#for number in job.stand_ins {
  page(if number != none [#metadata(none)#label("member-" + str(number))])
}
#counter(page).update(last => last + job.pages_after)
