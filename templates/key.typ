{% set large = false -%}
#let base-size = 10.5pt
{% include "style.typ" %}
#let notes(title, width, ..lines) = box(width: width, {
  set par(leading: 0.45em, spacing: 0.55em)
  par(emph(title)) + lines.pos().join()
})
#let conclusion(marks, body) = {
  let room = 1em + marks.len() * 1.25em
  block(width: 100%, inset: (left: 0.6em, right: room), if marks != () { place(right, dx: room, marks.map(earned).join()) } + body)
}
#let criterion(mark, body) = par(hanging-indent: 1.7em, earned(mark) + h(0.45em) + body)
// Rows of (number, part, answer), with as much room for the labels as their longest needs.
#let listed(..rows) = context {
  let widest(column, style) = measure(text(..style, rows.pos().map(row => row.at(column)).join("\n", default: ""))).width
  let (number-width, part-width) = (widest(0, (weight: "bold")), widest(1, ()))
  set par(spacing: 0.72em, hanging-indent: number-width + part-width + 1.1em)
  for (number, part, answer) in rows.pos() {
    par(box(width: number-width + 0.55em, text(weight: "bold", h(1fr) + number + h(0.55em))) + box(width: part-width + 0.55em, part) + roomy(answer))
  }
}

{% component key_part(part, exam) -%}
#marked(long, [{{ part.ask | prose }}], [{{ part.marks }}])
{% if part.options %}#block(grid(columns: (1.6em, auto, 1fr), column-gutter: (0pt, 1.2em), row-gutter: 0.6em, align: bottom,
  {% for option in part.options %}{% if option.correct %}[*{{ option.label }}.*], strong[{{ option.text | rich }}], small[*Correct*],
  {% else %}[{{ option.label }}.], [{{ option.text | rich }}], small(text(fill: soft)[{{ option.why | rich }}]),{% endif %}{% endfor %})){% endif %}
{% if exam and part.criteria %}{{ <criteria_table criteria={part.criteria} /> }}{% endif %}
{% if exam and not part.options %}#block(sticky: true, small(strong(emph[Sample answer]))){% endif %}
{% if part.table %}{{ <grid table={part.table} /> }}{% endif %}
{% if part.drawing %}#align(center, block(above: 1em)[{{ part.drawing | drawing }}]){% endif %}
{% if part.working %}#block(width: 100%, inset: (left: 0.6em))[{{ <steps rows={part.working} /> }}]{% endif %}
{% if part.conclusion and not part.options %}#conclusion(({% for mark in part.conclusion_marks %}{{ mark }},{% endfor %}),
  [{% if part.working %}#strong[{{ part.conclusion | rich }}]{% else %}{{ part.conclusion | rich }}{% endif %}]){% endif %}
{% if part.answer.accept and not part.options %}#block(inset: (left: 0.6em), small[{{ part.answer.accept | rich }}]){% endif %}
{% set criteria = part.criteria and not exam %}{% set errors = part.mistakes and not part.options -%}
{% if criteria or errors %}#block(above: 0.9em, width: 100%, inset: (left: 0.6em), breakable: false, small({
  {% if criteria %}notes([Marks], 1fr, {% for line in part.criteria %}criterion({{ loop.index }})[{{ line | rich }}], {% endfor %}){% endif %}
  {% if criteria and errors %}h(1.4em){% endif %}
  {% if errors %}notes([Common errors], 1.15fr, {% for wrong in part.mistakes %}par(hanging-indent: 1em)[{{ wrong.why | rich }}: {{ wrong.text | rich }}], {% endfor %}){% endif %}
})){% endif %}
{%- endcomponent key_part %}

{% for key in papers %}{% set head = key.head %}{% set kind = "Marking guidelines" if head.exam else "Answer key" %}
#paper({{ loop.index }}, title: [{{ head.title }} · {{ kind }}], who: [{{ <who head /> }}], code: [{{ head.code }}])[
#masthead({{ <over head school={setup.school} /> }}, [{{ head.title }}], box(fill: black, inset: (x: 0.7em, y: 0.5em), text(fill: white, weight: "bold")[{{ kind }}]))
#block(grid(columns: (1fr, auto), column-gutter: 1em, align: left + bottom,
  [#text(size: 1.1em, weight: "bold")[{{ <who head /> }}]{% if key.level %} ({{ key.level }} level){% endif %}],
  small[For the sheet with code *{{ head.code }}* · #plural({{ head.marks }}, "mark") · seed {{ key.seed }}]))

{% if key.sections %}
#section-heading([Answers], [])
#columns(2, gutter: 2em, {
{%- for column in key.answers %}
  {% if not loop.first %}colbreak(weak: true){% endif %}
  listed(
  {%- for answer in column %}
    ({{ answer.number | string }}, {{ answer.part | string }}, [{{ answer.text | rich }}]),
  {%- endfor %})
{%- endfor %}
})
{% endif %}

{% if key.full %}{% for section in key.sections %}
#section-heading([{{ section.title or "Working" }}], [{% if (loop.last if head.exam else loop.first) %}#earned(1) shows where a mark is earned{% endif %}])
{% for question in section.questions %}
#keep-question([Question {{ question.number }}], above: 1.3em, share: {{ 0.5 if question.parts | length > 1 else 0.9 }}, long => {% if not loop.first %}block(sticky: true, below: 1em, line(length: 100%, stroke: 0.4pt + luma(190))) + {% endif %}hanging(strong[{{ question.number }}])[
  {{ <stem stem={question.stem} /> }}
  {% for part in question.parts %}{% <lettered part> %}{{ <key_part part exam={head.exam} /> }}{% </lettered> %}
  {% endfor %}
  {% if question.bands %}#block(breakable: false, width: 100%, above: 1em, small(table(columns: (auto, auto, 1fr), stroke: hair, inset: (x: 0.7em, y: 0.45em), align: (center, center, left),
    ..([Band], [Marks], [A response at this band]).map(name => table.cell(fill: shade, strong(name))),
    {% for band in question.bands %}[{{ band.band }}], [{{ band.marks }}], [{{ band.text | rich }}], {% endfor %}))){% endif %}
])
{% endfor %}{% endfor %}

{% if head.exam %}
#section-heading([Outcomes grid], [])
#keep(above: 1em, table(columns: (auto, auto, 1fr, 1fr), stroke: hair, inset: (x: 0.7em, y: 0.45em), align: (center, center, left, left),
  table.header(..([Question], [Marks], [Content], [Outcomes]).map(name => table.cell(fill: shade, strong(name)))),
  {%- for section in key.sections %}{% for question in section.questions %}
  [{{ question.number }}], [{{ question.marks }}], [{{ question.content }}], small(({% for code in question.outcomes %}box[{{ code }}], {% endfor %}).join[, ]),
  {%- endfor %}{% endfor %}
))
{% endif %}{% endif %}
]
{% endfor %}
