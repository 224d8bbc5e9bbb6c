{% include "typst/style.typ" %}

{% include "typst/maths.typ" %}

{% include "typst/title-block.typ" %}

// The title block grows with what is in it, and the top margin grows with the block.
#context {
  let height = measure(block(width: 210mm - 2 * side, title-block)).height
  set page(
    paper: "a4", margin: (x: side, top: height + 12mm, bottom: 10mm),
    header: title-block, header-ascent: 3mm,
  )
  [
#bookmark
{% include "typst/summary.typ" %}

{% include "typst/inputs.typ" %}

{% include "typst/working.typ" %}

{% include "typst/basis.typ" %}

  ]
}
