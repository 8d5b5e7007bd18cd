{% set large = setup.large_print -%}
#let base-size = 11.5pt
{% include "style.typ" %}
#let write-in(name, width) = box(width: width)[#name #box(width: 1fr, place(bottom, dy: 2pt, rule))]

{% for sheet in papers %}{% set head = sheet.head %}
#paper({{ loop.index }}, title: [{{ head.title }}], who: [{{ <who head /> }}], code: [{{ head.code }}])[
{% set name %}{% if head.student %}[Name#h(0.6em)#text(size: 1.1em, weight: "bold")[{{ head.student.name }}]{% if head.student.id %}#h(0.6em)#small[{{ head.student.id }}]{% endif %}]{% else %}write-in([Name], 100%){% endif %}{% endset %}
#let name-and-date = block(above: 1.9em, below: 1.3em, grid(columns: (1fr, 30%), column-gutter: 2em, align: bottom, {{ name | safe }}, write-in([Date], 100%)))
{% if head.exam %}
  #v(if large { 0mm } else { 10mm })
  #if logo != none { block(below: 1.5em, image(logo, height: 16mm)) }
  {% if setup.school %}#block(below: 1.2em, text(size: 1.25em)[{{ setup.school }}]){% endif %}
  {% if head.course %}#block(below: 1.3em, text(size: 1.25em, caps[{{ head.course }}])){% endif %}
  #block(width: 100%, stroke: (bottom: 1.2pt), inset: (bottom: 0.9em))[#text(size: 28pt, weight: "bold")[{{ head.title }}]{% if head.version %}#h(1fr)Version {{ head.version }}{% endif %}]
  #v(0.8em)
  #name-and-date
  #v(1em)
  #grid(columns: (28%, 1fr), inset: (column, _) => (y: 1.2em, right: if column == 0 { 1.5em } else { 0em }), stroke: (top: hair),
    {% if head.time or sheet.instructions %}[*Instructions*], list(spacing: 0.8em, {% if head.time %}[Time allowed: {{ head.time }}], {% endif %}{% for line in sheet.instructions %}[{{ line | rich }}], {% endfor %}),{% endif %}
    [*Total marks: {{ head.marks }}*], [
      {% for section in sheet.sections %}{% if section.marks %}#block(below: 1.1em)[*{% if section.title %}{{ section.title }} – {% endif %}#plural({{ section.marks }}, "mark")* \ {{ section.span }}]{% endif %}{% endfor %}
    ],
    {% if sheet.grid %}[*Answer grid* \ #small[Fill one oval for each question.]], block(breakable: {{ sheet.grid | length > 40 }}, {
      let numbers = ({% for number in sheet.grid %}[{{ number }}], {% endfor %})
      let oval(letter) = box(width: 1.9em, height: 1.25em, radius: 0.65em, stroke: 0.6pt, align(center + horizon, text(size: 0.72em, letter)))
      let row(number) = (align(right, strong(number) + h(0.4em)), .."ABCD".clusters().map(oval))
      let stacks = numbers.chunks(calc.ceil(numbers.len() / if large { 1 } else { 2 }))
      grid(columns: stacks.len(), column-gutter: 3em, ..stacks.map(stack => grid(columns: 5, gutter: 0.55em, align: horizon, ..stack.map(row).flatten())))
    }),{% endif %}
  )
  {% if sheet.aim %}{{ sheet.aim | rich }}{% endif %}
  #pagebreak()
{% else %}
  #masthead({{ <over head school={setup.school} /> }}, [{{ head.title }}], small[{% if head.version %}Version {{ head.version }} \ {% endif %}{% if head.time %}Time: {{ head.time }} \ {% endif %}{% if head.marks %}#plural({{ head.marks }}, "mark"){% endif %}])
  #name-and-date
  {% if sheet.aim %}#block[{{ sheet.aim | rich }}]{% endif %}
  {{ <points items={sheet.instructions} /> }}
{% endif %}
{% for section in sheet.sections %}
  {% if section.new_page %}#pagebreak(weak: true){% endif %}
  {% if section.title %}#section-heading([{{ section.title }}], [{% if section.marks %}#plural({{ section.marks }}, "mark"){% endif %}])
  {% elif loop.first and section.marks and not head.exam and not section.compact and not section.blocks %}#block(sticky: true, width: 100%, below: 0pt, align(right, small[*Marks*]))#v(-0.9em){% endif %}
  {% if section.text %}#block(sticky: true, above: 1.2em)[{{ section.text | rich }}]{% endif %}
  {% for block in section.blocks %}{{ <teaching block /> }}
  {% endfor %}
  {% if section.compact and section.questions %}{{ <question_table questions={section.questions} /> }}
  {% else %}{% for question in section.questions %}{{ <sheet_question question exam={head.exam} /> }}
  {% endfor %}{% endif %}
  {% if head.exam and section.marks and not [later for later in sheet.sections[loop.index:] if later.marks] %}#block(width: 100%, above: 2em, align(center)[*End of paper*]){% endif %}
{% endfor %}
]
{% if not loop.last %}#pagebreak(to: "odd"){% endif %}
{% endfor %}
