{# The page, the type and the small Typst functions that page-functions.typ is built from. -#}
#let large = {{ large }}
#let size = if large { 18pt } else { base-size }
#let (page-width, page-height) = {% if setup.paper == "letter" -%}
  (612pt, 792pt)
{%- else -%}
  (210mm, 297mm)
{%- endif %}
// Nobody writes on a key, so its margins can be narrower.
#let is-dense = base-size < 11pt
#let margin = if is-dense { (x: 17mm, top: 18mm, bottom: 18mm) } else {
  (x: 20mm, top: 22mm, bottom: 21mm)
}
#let body-width = page-width - 2 * margin.x
#let body-height = page-height - margin.top - margin.bottom
#let soft = luma(70)
#let shade = luma(240)
#let hair = 0.5pt + luma(120)
#let dots = (paint: luma(70), thickness: 0.8pt, dash: (0pt, 2.6pt), cap: "round")
#let line-gap = if large { 34pt } else { 24pt }
#let number-width = 2.3em
#let marks-width = 2.6em
#let logo = {% if logo %}{{ logo }}{% else %}none{% endif %}

// A system font is named for just the letters that ours lack.
#let fallback(name, letters) = (name: name, covers: regex("[" + letters + "\u{200c}\u{200d}]"))
#let fallbacks = ({% for font in setup.fallbacks %}
  fallback({{ font[0] | string }}, {{ font[1] | string }}),
{%- endfor %})
{% if not is_quick -%}
// In brackets, so that the title is in no style, and a new one needs no question laid out again.
#[#set document(title: {{ setup.title | string }}, date: none)]
{% endif -%}
#set page(width: page-width, height: page-height, margin: margin)
#set text(font: (..fallbacks, "Libertinus Serif", "New Computer Modern Math"))
#set text(size: size, lang: "en", fallback: false, hyphenate: false)
#set par(leading: 0.62em, spacing: 0.85em)
#set block(spacing: 0.85em)
// Digits and words in a formula are those of the text around it.
// A function, so that the pattern is compiled once for a run.
#let text-letters() = regex("[0-9A-Za-z$£€%.,… \u{a0}\u{202f}]")
#show math.equation: set text(weight: 400, font: (
  ..fallbacks,
  (name: "Libertinus Serif", covers: text-letters()),
  "New Computer Modern Math",
  "Libertinus Serif",
))

#let small(body) = text(size: 0.86em, body)
#let caps(body) = text(size: 0.78em, tracking: 0.06em, upper(body))
#let rule = line(length: 100%, stroke: dots)
#let blank(width) = box(width: width, height: 0.6em, inset: (x: 2pt), place(bottom, dy: 2pt, rule))
#let airy(body) = block(above: 1.4em, inset: (bottom: 0.5em), width: 100%, {
  set par(leading: 1.45em, spacing: 1.6em)
  show math.equation: math.display
  body
})
// For a list, where a line grows to hold its own fraction.
#let roomy(body) = {
  show math.equation: math.display
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  body
}
#let filled(body) = underline(offset: 2.5pt, stroke: 0.5pt, evade: false, strong(body))
#let gap = context {
  let width = if text.size < 0.9 * size { 2em } else { 4.2em }
  box(width: width, height: 1.4em, baseline: 0.38em, stroke: hair, radius: 2pt)
}
#let tick-box = box(width: 0.8em, height: 0.8em, baseline: 0.08em, stroke: 0.6pt, radius: 1pt)
#let earned(mark) = box(width: 1.25em, height: 0.66em, {
  place(center + horizon, circle(radius: 0.56em, stroke: 0.6pt))
  place(center + horizon, text(size: 8pt, weight: "bold", str(mark)))
})
#let answer-lines(count) = block(spacing: 0pt, for _ in range(count) {
  block(height: line-gap, width: 100%, spacing: 0pt, breakable: false, place(bottom, rule))
})
#let plural(count, noun) = [#count #noun#if count != 1 [s]]

// `build(long)` on one page, unless it is taller than `share` of one, which leaves room for a
// heading.
// Its height is read from Typst's pass before, since `measure` would lay everything out twice. Once
// long, it stays long.
// Its ends are marked with `mark`, so no two with one mark may nest.
#let keep-built(build, above, share: 0.9, mark: <kept>) = context {
  let ends = query(selector(mark).after(here()))
  let height(end) = ends.at(end).location().position().y
  let long = ends.len() > 0 and (ends.first().value or height(1) - height(0) > share * body-height)
  let end = [#metadata(long)#mark]
  block(width: 100%, above: above, breakable: long, end + build(long) + end)
}
#let keep(body, above: 1.5em) = keep-built(_ => body, above)
// A long question flows on, and says so on both pages.
// `<question>` says where each starts and ends, so that a warning about the page can name it.
#let keep-question(name, build, above: 1.5em, share: 0.9) = {
  let with-ends(long) = {
    [#metadata(name)<question>]
    if long [#metadata(name)<long-start>]
    build(long)
    if long [#metadata(name)<long-end>]
    [#metadata(none)<question>]
  }
  // Any question on a key may flow on. That saves paper, and laying it out twice.
  if is-dense { return block(width: 100%, above: above, with-ends(true)) }
  keep-built(with-ends, above, share: share, mark: <kept-question>)
}
#let keep-part(long, body, above: 1em) = if long and not is-dense {
  keep-built(_ => body, above, mark: <kept-part>)
} else {
  block(width: 100%, above: above, body)
}
// Text that leads into something stays with it, unless it is so long that it must break anyway.
#let lead(long, body, ..style) = if long and not is-dense {
  context {
    let height = measure(block(width: body-width - 5em, body)).height
    block(sticky: height < body-height / 3, width: 100%, ..style, body)
  }
} else {
  block(sticky: long, width: 100%, ..style, body)
}
// The name of the long question that runs from one page to the other, if any does.
#let crossing(from, to) = for (start, end) in query(<long-start>).zip(query(<long-end>)) {
  if start.location().page() <= from and end.location().page() >= to { return start.value }
}

// A grid lays each cell out two or three times, and grids within grids multiply that. So these
// pieces use none.

// A label in the left margin, a body, and marks in the right margin, all on one baseline.
#let hanging(label, body, width: number-width) = if label == none { body } else {
  // The label sticks to the body's first line, wherever a page break sends that.
  let placed = block(sticky: true, place(dx: -width, label))
  block(width: 100%, inset: (left: width), placed + v(0pt, weak: true) + body)
}
#let marked(long, body, marks) = lead(long, inset: (right: marks-width), {
  place(right, dx: marks-width, strong(marks)) + body
})
// Two things side by side from one baseline, of which the first may wrap.
#let beside(body, aside, gap: 1em) = box(width: 1fr, body) + h(gap) + box(aside)

{# `src/pdf/quick` does the same in Rust, and a test holds the two together. -#}
// Rows of (reach, left, right, note, marks, opens, breadth of left), or headings. Each row is one
// line of boxes, and its strut sets its height.
#let working(..rows) = {
  let rows = rows.pos()
  // A wider left side takes a line of its own. Breadths are estimates, so the rest may stray into
  // the margin.
  let widest = if large { 9em } else { 14em }
  let stray = 6em
  let left-width = 1em
  let most-marks = 0
  for row in rows {
    if type(row) == content { continue }
    let (.., marks, _, breadth) = row
    if left-width < breadth and breadth <= widest { left-width = breadth }
    if marks != () { most-marks = calc.max(most-marks, marks.len()) }
  }
  let (indent, outdent) = (h(left-width + 0.28em), h(-stray))
  let (rightwards, before-sign, before-note) = (h(1fr), h(0.28em), h(0.6em))
  show math.equation: math.display
  set par(leading: 0.45em, spacing: 0.45em)
  for (index, row) in rows.enumerate() {
    if type(row) == content {
      block(sticky: true, above: 0.9em, below: 0.55em, emph(row))
      continue
    }
    let ((above, below), left-side, right-side, note, marks, opens, breadth) = row
    if index > 0 {
      let space = if above > 1em { 0.75em } else { 0.5em }
      above += space * (if opens { 1.5 } else { 1 }) - 0.45em
    }
    let note = if note != [] { text(size: 0.86em, fill: soft, note) }
    let strut = box(height: above + below, baseline: below)
    if breadth > widest { block(sticky: true, above: 0.45em, below: 0.45em, strut + left-side) }
    let boxes = {
      strut
      if left-side == [] or breadth > widest { indent } else {
        outdent + box(width: left-width + stray, rightwards + left-side) + before-sign
      }
      // Where a row with a fraction wraps, each of its lines must grow to hold its own.
      box(width: 1fr, if below > 0.5em { roomy(right-side) } else { right-side })
      if note != none and not large { before-note + box(width: 39%, note) }
      h(0.4em + 1.25em * (most-marks - marks.len()))
      for mark in marks { earned(mark) }
      if note != none and large { linebreak() + indent + box(width: 1fr, note) }
    }
    // A row stays with the next if that goes on from it.
    let next = rows.at(index + 1, default: none)
    let goes-on = type(next) == array and next.at(1) == []
    if goes-on { block(sticky: true, width: 100%, spacing: 0.45em, boxes) } else { par(boxes) }
  }
}

#let panel(title, body, fill: none) = block(
  width: 100%,
  stroke: hair,
  fill: fill,
  radius: 3pt,
  inset: (x: 0.9em, y: 0.8em),
  if title != none { block(sticky: true, below: 0.8em, title) } + body,
)
#let section-heading(title, aside) = block(
  sticky: true,
  width: 100%,
  above: 1.9em,
  below: 0.9em,
  stroke: (bottom: 0.7pt),
  inset: (bottom: 0.45em),
  beside(text(size: 1.2em, weight: "bold", title), small(aside)),
)

// The margins look their words up, so that every paper has the same styles and Typst lays out what
// they share only once.
#let in-margin(build) = context {
  let starts = query(selector(<paper-start>).before(here()))
  if starts.len() > 0 {
    text(size: if large { 12pt } else { 9pt }, build(starts.last().value, here().page()))
  }
}
// A second `context` around or inside this one would cost a third pass over the document.
#let header = in-margin((paper, number) => if counter(page).get().first() > 1 {
  let long = crossing(number - 1, number)
  let title = if long == none { text(fill: soft, paper.title) } else { strong[#long (continued)] }
  beside(gap: 2em, title, paper.who)
})
#let footer = in-margin((paper, number) => {
  let long = crossing(number, number + 1)
  if long != none { place(center, strong[#long continues on the next page]) }
  let last = counter(page).at(paper.end).first()
  [Code #strong(paper.code)#h(1fr)page #counter(page).display() of #last]
})

// One paper's pages, numbered on their own, with its name and code on each.
#let paper(index, title: none, who: none, code: none, body) = {
  let end = label("end-" + str(index))
  set page(header: header, footer: footer)
  counter(page).update(1)
  [#metadata((title: title, who: who, code: code, end: end))<paper-start>]
  body
  [#metadata(none)#end]
}

#let masthead(over, title, aside) = {
  let row = grid(
    columns: (auto, 1fr, auto),
    align: (horizon, bottom, bottom + right),
    if logo != none { pad(right: 1em, image(logo, height: 15mm)) },
    {
      if over != none { block(below: 0.8em, caps(over)) }
      text(size: if large { 24pt } else { 20pt }, weight: "bold", title)
    },
    pad(left: 1em, aside),
  )
  block(width: 100%, stroke: (bottom: 1.2pt), inset: (bottom: 0.7em), below: 1em, row)
}
