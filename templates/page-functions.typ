{# The look of each thing on a page, as a Typst function. Other templates only pass them data.
   Typst is slow to read them, so each document gets only the functions that it `uses`.
-#}

// Tables

#let shaded-heading(body) = table.cell(fill: shade, strong(body))
#let ruled-table = table.with(stroke: hair, inset: (x: 0.7em, y: 0.45em))
#let table-heading(body, centred: false) = table.cell(
  fill: shade,
  ..if centred { (align: center + horizon) },
  text(size: if large { 0.88em } else { 1em }, strong(body)),
)
// Room to write in. A fitted table has given its columns their widths already.
#let table-blank(columns, fitted) = box(
  width: if fitted { 1em } else if columns > 5 { 3.6em } else { 6em },
  height: 1.1em,
)
// With `widths`, in ems of the text around it, the table has been fitted to the page.
#let table-band(scale, aligns, widths, ..cells) = block(text(size: scale * 1em, table(
  stroke: hair,
  columns: if widths == none { aligns.len() } else { widths.map(width => width / scale * 1em) },
  inset: (x: if large { 0.3em } else if widths == none { 0.7em } else { 0.5em }, y: 0.5em),
  align: aligns.map(side => side + horizon),
  ..cells,
)))
#let captioned-table(caption, body) = align(center, block(
  above: if caption == [] { 1em } else { 1.4em },
  below: 0.6em,
  if caption != [] { block(sticky: true, below: 0.6em, strong(caption)) } + body,
))

// An index or a subscript is seven tenths of this size, and so never under 8 points.
#let raised(body) = text(size: calc.max(size, 11.5pt), body)

// A gap in a line of algebra.
#let small-gap = box(width: 2em, height: 1.3em, baseline: 0.34em, stroke: hair, radius: 2pt)

{% if is_quick -%}
// Sheetsmith sets `working` itself where no template is replaced, and asks for what it cannot set.
#let read-markup(markup) = eval(markup, mode: "markup", scope: (
  blank: blank, earned: earned, filled: filled, gap: gap, raised: raised, roomy: roomy,
  small-gap: small-gap, working-note: text.with(size: 0.86em, fill: soft),
))
#let quick-working(rows) = {
  show math.equation: math.display
  set par(leading: 0.45em, spacing: 0.45em)
  (sys.inputs.set-rows)(rows, read-markup)
}

{% endif -%}
// The elements of a part

#let part-drawing(body) = align(center, block(above: 1em, body))
#let part-working(body, on-key: false) = block(
  width: 100%,
  inset: (left: 0.6em),
  ..if not on-key { (above: 1em) },
  body,
)

// Questions. `long` says that one flows over a page, and `build` is a function of it.

#let stem-text(long, body) = lead(long, inset: (right: marks-width), body)
#let stem-figures(long, body) = lead(long, above: 1.2em, body)
#let repeat-stem(letter, body) = keep-part(false, hanging(letter, width: 1.9em, body))
#let lettered-part(long, letter, numeral, body) = keep-part(
  long,
  hanging(letter, width: 1.9em, hanging(numeral, width: 2.1em, body)),
)

{% if "sheet" in uses -%}
// Questions on the sheet

#let part-hint(body, in-table: false) = block(
  above: 0.7em,
  ..if not in-table { (inset: (right: marks-width)) },
  text(size: 0.88em, fill: soft)[#emph[Stuck?]#h(0.45em)#body],
)
#let part-checklist(..criteria) = block(width: 100%, inset: (right: marks-width), small[
  One mark for each of these:
  #enum(indent: 0.4em, ..criteria)
])
// A letter, its words, the next letter, and so on.
#let part-options(across: 1, ..cells) = {
  let option((letter, words)) = par(hanging-indent: 1.9em, box(width: 1.9em, letter) + words)
  let options = cells.pos().chunks(2).map(option)
  block(above: 1em, grid(columns: (1fr,) * across, row-gutter: 0.85em, align: horizon, ..options))
}
// A scan's reader learns where things are from `<spot>` marks.
#let part-start(tag) = [#metadata(tag)<spot>]
#let oval(letter, tag: none) = box(width: 1.9em, height: 1.25em, radius: 0.65em, stroke: 0.6pt, {
  if tag != none {
    for corner in (top + left, bottom + right) { place(corner)[#metadata(tag + " " + letter)<spot>] }
  }
  // A pale letter is not taken for a mark.
  align(center + horizon, text(size: 0.72em, fill: if tag == none { black } else { luma(110) }, letter))
})
#let part-ovals(tag, ..letters) = block(above: 0.9em, breakable: false, grid(
  columns: letters.pos().len() + 1,
  gutter: 0.55em,
  align: horizon,
  small[Fill one oval:] + h(0.4em),
  ..letters.pos().map(oval.with(tag: tag)),
))
#let part-lines(count) = pad(right: marks-width, answer-lines(count))

#let worked-example(number, title, build) = {
  let heading = [*Example #number*] + if title != [] { h(0.7em) + emph(title) }
  keep-question([Example #number], above: 1.2em, long => panel(heading, build(long)))
}
#let exam-question(number, marks, build) = keep-question([Question #number], above: 2.2em, long => {
  block(sticky: true, below: 1em)[*Question #number* (#plural(marks, "mark"))]
  build(long)
})
#let numbered-question(number, title, band, build) = {
  let heading = if title != [] or band != [] {
    block(sticky: true, below: 0.75em, {
      if title != [] { emph(title) + h(0.8em) }
      if band != [] { caps[Band #band] }
    })
  }
  keep-question([Question #number], above: 1.8em, share: 0.55, long => {
    hanging(strong(number), heading + build(long))
  })
}

// Short questions as rows, with a column for the answers.
#let short-questions(..rows) = {
  let heading(name) = table.cell(fill: shade, inset: 0.5em, small(strong(name)))
  keep(above: 1em, table(
    columns: (auto, 1fr, 23%, auto),
    stroke: hair,
    inset: (x: 0.5em, y: 0.75em),
    align: (left, left, left, center),
    table.header(..([], [Question], [Answer], [Marks]).map(heading)),
    ..rows.pos().flatten(),
  ))
}
#let short-stem(number, body) = (strong(number), table.cell(colspan: 3, body))
#let short-part(number, marks, body, numbered: true) = (
  if numbered { strong(number) } else [],
  table.cell(breakable: false)[#metadata([Question #number])<question>#body],
  [],
  strong(marks),
)

// Lines that run on from a question's own, in a share of what its page has to spare.
#let more-lines(numbered, lettered, numeralled) = {
  let indent = ((numbered, number-width), (lettered, 1.9em), (numeralled, 2.1em))
  let left = indent.filter(((has, _)) => has).map(array.last).sum(default: 0pt)
  v(0pt, weak: true)
  block(height: 1fr, width: 100%, above: 0pt, below: 0pt, layout(room => {
    pad(left: left, part-lines(calc.floor(room.height / line-gap)))
  }))
}
// A page that ends early on purpose keeps its spare room.
#let no-more-lines = v(10000fr)
#let spare-page = pagebreak() + section-heading([Space for working], []) + more-lines(false, false, false)

// Drills and slips

#let drill-instruction(body) = block(sticky: true, above: 1.4em, below: 0.9em, strong(roomy(body)))
#let drill-table(body) = block(sticky: true, width: 100%, keep(above: 0pt, body))
// Each cell is (number, words, whether tall, figure, lines). The words and lines of a row are
// level with one another.
#let drill-cells(columns, ..cells) = for row in cells.pos().chunks(columns) {
  let indent = 1.7em
  let strut = if row.any(cell => cell.at(2)) { box(height: 1.35em) }
  let top((number, words, _, figure, _)) = {
    par(hanging-indent: indent, strut + box(width: indent, strong(number)) + roomy(words))
    let above = if words == [] { -0.6em } else { 0.7em }
    if figure != [] { block(width: 100%, inset: (left: indent), above: above, figure) }
  }
  let lines((.., count)) = pad(left: indent, for _ in range(count) {
    block(height: line-gap * 0.85, width: 100%, spacing: 0pt, place(bottom, rule))
  })
  let spare = ([],) * (columns - row.len())
  block(breakable: false, above: 1.05em, grid(
    columns: (1fr,) * columns,
    column-gutter: 1.2em,
    ..row.map(top), ..spare, ..row.map(lines), ..spare,
  ))
}
#let slip(title, name, code, body) = block(
  breakable: false,
  width: 100%,
  above: 1.1em,
  inset: (bottom: 1.3em),
  stroke: (bottom: (thickness: 0.5pt, dash: "dashed")),
  {
    let writing = box(width: 1fr, place(bottom, dy: 2pt, rule))
    par[*#title*#h(1.5em)Name #if name == none { writing } else [*#name*#h(1fr)]#h(1em)#small(code)]
    body
  },
)
#let own-answers(on-the-back, body) = if on-the-back {
  no-more-lines + pagebreak(to: "even") + section-heading([Answers], []) + par(leading: 1em, roomy(body))
} else {
  let answers = small[*Answers*#h(1em)#roomy(body)]
  let ruled = block(width: 100%, inset: (bottom: 0.6em), stroke: (bottom: hair), answers)
  block(above: 1.2em, breakable: false, rotate(180deg, ruled))
}

// Teaching blocks

#let block-points(..items) = list(
  indent: 0.2em,
  body-indent: 0.6em,
  spacing: 0.7em,
  ..items.pos().map(roomy),
)
#let block-options(..options) = block(above: 1em, for option in options.pos() {
  box[#tick-box #h(0.25em) #option] + h(1.8em)
})
#let block-ticks(..items) = for item in items.pos() { block(hanging(tick-box, width: 1.5em, item)) }
#let block-prompts(..items) = {
  for item in items.pos() { block(above: 1.2em, below: 0pt, item) + answer-lines(1) }
  v(0.3em)
}
#let block-terms(..items) = for item in items.pos() { block(spacing: 0.8em, roomy(item)) }
#let block-formula(body) = align(center, block(inset: (y: 0.35em), {
  show math.equation: math.display
  set text(size: 1.15em, top-edge: "bounds", bottom-edge: "bounds")
  body
}))
#let teaching-block(kind, title, body) = {
  let framed = if kind == "explanation" {
    if title != [] { block(sticky: true, strong(title)) } + body
  } else if kind == "tip" {
    let words = strong(title) + h(0.6em) + body
    block(width: 100%, stroke: (left: 2.5pt), inset: (left: 0.9em, y: 0.3em), words)
  } else {
    panel(if title != [] { strong(title) }, fill: if kind == "formula" { luma(247) }, body)
  }
  keep(above: if kind in ("self-check", "reflection") { 2em } else { 1.2em }, framed)
}

// The sheet

#let line-to-write-on(label) = box(width: 100%, {
  [#label #box(width: 1fr, place(bottom, dy: 2pt, rule))]
})
#let sheet-identity(name, id) = {
  let student = if name == none { line-to-write-on[Name] } else {
    [Name] + h(0.6em) + text(size: 1.1em, weight: "bold", name)
    if id != [] { h(0.6em) + small(id) }
  }
  block(above: 1.9em, below: 1.3em, grid(
    columns: (1fr, 30%),
    column-gutter: 2em,
    align: bottom,
    student, line-to-write-on[Date],
  ))
}
#let marks-or-nothing(marks) = if marks > 0 { plural(marks, "mark") } else []
#let sheet-facts(version, time, marks) = small({
  if version != [] [Version #version \ ]
  if time != [] [Time: #time \ ]
  marks-or-nothing(marks)
})
#let marks-column-heading = {
  block(sticky: true, width: 100%, below: 0pt, align(right, small[*Marks*]))
  v(-0.9em)
}
#let section-text(body) = block(sticky: true, above: 1.2em, body)
#let end-of-paper = block(width: 100%, above: 2em, align(center)[*End of paper*])

{% endif -%}
{% if "cover" in uses -%}
// An exam's cover

#let cover-title(school, course, title, version, identity) = {
  v(if large { 0mm } else { 10mm })
  if logo != none { block(below: 1.5em, image(logo, height: 16mm)) }
  if school != [] { block(below: 1.2em, text(size: 1.25em, school)) }
  if course != [] { block(below: 1.3em, text(size: 1.25em, caps(course))) }
  block(width: 100%, stroke: (bottom: 1.2pt), inset: (bottom: 0.9em), {
    text(size: 28pt, weight: "bold", title)
    if version != [] [#h(1fr)Version #version]
  })
  v(0.8em) + identity + v(1em)
}
#let cover-rows(..rows) = grid(
  columns: (28%, 1fr),
  inset: (column, _) => (y: 1.2em, right: if column == 0 { 1.5em } else { 0em }),
  stroke: (top: hair),
  ..rows.pos().flatten(),
)
#let cover-instructions(..lines) = ([*Instructions*], list(spacing: 0.8em, ..lines))
#let cover-section(title, marks, span) = block(below: 1.1em, {
  strong(if title != [] [#title – ] + plural(marks, "mark")) + linebreak() + span
})
#let cover-marks(total, ..sections) = ([*Total marks: #total*], sections.pos().join())
// Each of `tags` goes with one of `numbers`, on a paper that is to be scanned.
#let cover-answer-grid(..numbers, tags: ()) = {
  let numbers = numbers.pos().enumerate()
  let row((index, number)) = (
    align(right, strong(number) + h(0.4em)),
    .."ABCD".clusters().map(oval.with(tag: tags.at(index, default: none))),
  )
  let stack(numbers) = {
    grid(columns: 5, gutter: 0.55em, align: horizon, ..numbers.map(row).flatten())
  }
  let stacks = numbers.chunks(calc.ceil(numbers.len() / if large { 1 } else { 2 })).map(stack)
  (
    [*Answer grid* \ #small[Fill one oval for each question.]],
    block(breakable: numbers.len() > 40, grid(columns: stacks.len(), column-gutter: 3em, ..stacks)),
  )
}

{% endif -%}
{% if "key" in uses -%}
// The key

#let key-conclusion(marks, body) = {
  let room = 1em + marks.len() * 1.25em
  let flags = if marks != () { place(right, dx: room, marks.map(earned).join()) }
  block(width: 100%, inset: (left: 0.6em, right: room), flags + body)
}
#let key-right-option(letter, body) = (strong(letter), strong(body), small[*Correct*])
#let key-wrong-option(letter, body, why) = (letter, body, small(text(fill: soft, why)))
#let key-options(..options) = block(breakable: false, grid(
  columns: (1.6em, auto, 1fr),
  column-gutter: (0pt, 1.2em),
  row-gutter: 0.6em,
  align: horizon,
  ..options.pos().flatten(),
))
// The criteria as levels reached, the highest mark first.
#let key-levels(..criteria) = block(width: 100%, breakable: criteria.pos().len() > 6, {
  small(ruled-table(
    columns: (1fr, auto),
    align: (left, center),
    shaded-heading[Criteria], shaded-heading[Marks],
    ..for (index, line) in criteria.pos().enumerate().rev() { (line, [#(index + 1)]) },
  ))
})
#let key-heading(body) = block(sticky: true, small(strong(emph(body))))
#let key-note(body) = block(inset: (left: 0.6em), small(body))
#let key-marker-notes(criteria, errors) = {
  let criterion((index, body)) = box(earned(index + 1)) + "\u{a0}" + body
  block(above: 0.7em, width: 100%, inset: (left: 0.6em), breakable: false, small({
    set par(leading: 0.5em, spacing: 0.6em, hanging-indent: 1.4em)
    if criteria != () { par(criteria.enumerate().map(criterion).join(h(1.1em, weak: true))) }
    if errors != () { par(emph[Common errors.] + [ ] + errors.join[ • ]) }
  }))
}

#let key-badge(body) = box(fill: black, inset: (x: 0.7em, y: 0.5em), {
  text(fill: white, weight: "bold", body)
})
#let key-identity(who, level, code, marks, seed) = block(grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  align: left + bottom,
  text(size: 1.1em, weight: "bold", who) + if level != [] [ (#level level)],
  small[For the sheet with code *#code* · #plural(marks, "mark")#if seed != [] [ · seed #seed]],
))
// Rows of (number, part, answer), with as much room for the labels as their longest needs.
#let key-answer-column(rows) = context {
  let labels(column) = rows.map(row => row.at(column)).join("\n", default: "")
  let number-width = measure(text(weight: "bold", labels(0))).width
  let part-width = measure(text(labels(1))).width
  set par(spacing: 0.72em, hanging-indent: number-width + part-width + 1.1em)
  for (number, part, answer) in rows {
    let number = text(weight: "bold", h(1fr) + number + h(0.55em))
    let label = box(width: number-width + 0.55em, number)
    par(label + box(width: part-width + 0.55em, part) + roomy(answer))
  }
}
#let key-answers(..lists) = {
  section-heading([Answers], [])
  columns(2, gutter: 2em, lists.pos().map(key-answer-column).join(colbreak(weak: true)))
}
#let key-advice(body) = block(above: 1.2em, small(emph(body)))
#let key-legend = [#earned(1) shows where a mark is earned]
// `parts` is how many it has, for a copy of this function to use.
#let key-question(number, parts, build, first: false) = {
  let divider = if not first {
    block(sticky: true, below: 1em, line(length: 100%, stroke: 0.4pt + luma(190)))
  }
  keep-question([Question #number], above: 1.3em, long => {
    divider + hanging(strong(number), build(long))
  })
}
#let key-bands(..cells) = block(breakable: false, width: 100%, above: 1em, small(ruled-table(
  columns: (auto, auto, 1fr),
  align: (center, center, left),
  ..([Band], [Marks], [A response at this band]).map(shaded-heading),
  ..cells,
)))
#let outcome-codes(..codes) = small(codes.pos().map(box).join[, ])
#let key-outcomes(..cells) = {
  section-heading([Outcomes grid], [])
  keep(above: 1em, ruled-table(
    columns: (auto, auto, 1fr, 1fr),
    align: (center, center, left, left),
    table.header(..([Question], [Marks], [Content], [Outcomes]).map(shaded-heading)),
    ..cells,
  ))
}

{% endif -%}
{% if "marking" in uses or "blank" in uses -%}
// The marking grid, and the page that pads a paper

#let marking-pages(body) = {
  let number = context [page #counter(page).display() of #counter(page).final().first()]
  set page(flipped: true, margin: (x: 12mm, top: 12mm, bottom: 16mm), footer: align(right, number))
  body
}
// `parts` are (label, marks, width in letters), and `rows` are (name, code, answers).
#let marking-table(title, level, parts, total, rows) = {
  let total-column(cell) = if total != none { (cell,) }
  pagebreak(weak: true)
  block(sticky: true, text(size: 13pt)[*#title* · Marking grid#if level != [] [ · #level level]])
  table(
    columns: (12.5em, 5.6em)
      + for (_, _, width) in parts { ((width - 4) * 1fr, 2em) }
      + total-column(5.4em),
    stroke: hair,
    align: horizon,
    inset: (x: 0.4em, y: 0.5em),
    table.header(..{
      ([Name], [Code])
      for (label, marks, _) in parts { (label, [\/#marks]) }
      total-column[Total \/#total]
    }.map(shaded-heading)),
    ..for (name, code, answers) in rows {
      (table.cell(breakable: false, name), code)
      for answer in answers { (answer, []) }
      total-column[]
    },
  )
}
#let padding-page(title, who, code) = page(
  header: grid(columns: (1fr, auto), column-gutter: 2em, text(fill: soft, title), who),
  footer: [Code #strong(code)],
  align(center + horizon, text(fill: soft, size: 11pt)[There are no questions on this page.]),
)
{% endif %}
