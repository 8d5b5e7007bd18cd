{% set large = setup.large_print -%}
#let base-size = 11.5pt
{% include "style.typ" %}
{% if papers and papers[0].head.exam %}{% set uses = [...uses, "cover"] %}{% endif -%}
{% include "page-functions.typ" %}

{% component sheet_identity(head) -%}
{% if head.student -%}
  sheet-identity([{{ head.student.name }}], [{{ <or_nothing text={head.student.id} /> }}])
{%- else -%}
  sheet-identity(none, [])
{%- endif %}
{%- endcomponent sheet_identity %}

{% component exam_cover(sheet, school) -%}
{% set head = sheet.head -%}
#cover-title(
  [{{ <or_nothing text={school} /> }}],
  [{{ <or_nothing text={head.course} /> }}],
  [{{ head.title }}],
  [{{ <or_nothing text={head.version} /> }}],
  {{ <sheet_identity head /> }},
)
#cover-rows(
  {% if head.time or sheet.instructions -%}
  cover-instructions(
    {% if head.time %}[Time allowed: {{ head.time }}],{% endif %}
    {{ <each_text items={sheet.instructions} /> }}
  ),
  {%- endif %}
  cover-marks({{ head.marks }},
  {%- for section in sheet.sections %}{% if section.marks %}
    cover-section([{{ <or_nothing text={section.title} /> }}], {{ section.marks }})[
      {{- section.span }}],
  {%- endif %}{% endfor %}
  ),
  {% if sheet.grid -%}
  cover-answer-grid({% for number in sheet.grid %}[{{ number }}], {% endfor %}
    {%- if sheet.scannable %}
    tags: ({% for number in sheet.grid %}{{ number | string }}, {% endfor %}),
    {%- endif %}),
  {%- endif %}
)
{% if sheet.aim %}{{ sheet.aim | rich }}{% endif %}
#pagebreak()
{%- endcomponent exam_cover %}

{% component sheet_top(sheet, school) -%}
{% set head = sheet.head -%}
#masthead({{ <over head school /> }}, [{{ head.title }}], sheet-facts(
  [{{ <or_nothing text={head.version} /> }}],
  [{{ <or_nothing text={head.time} /> }}],
  {{ head.marks }},
))
#{{ <sheet_identity head /> }}
{% if sheet.aim %}#block[{{ sheet.aim | rich }}]{% endif %}
{{ <points items={sheet.instructions} /> }}
{%- endcomponent sheet_top %}

{% component sheet_section(section, exam, first) -%}
{% if section.new_page %}#no-more-lines #pagebreak(weak: true){% endif %}
{% if section.title -%}
  #section-heading([{{ section.title }}], marks-or-nothing({{ section.marks }}))
{%- elif first and section.marks and not (exam or section.compact or section.blocks or section.drill) -%}
  #marks-column-heading
{%- endif %}
{% if section.text %}#section-text[{{ section.text | rich }}]{% endif %}
{% for block in section.blocks -%}
  {{ <teaching block /> }}
{% endfor %}
{% if section.drill -%}
  {% for run in section.drill %}{{ <drill_run run /> }}{% endfor %}
{%- elif section.compact and section.questions -%}
  {{ <question_table questions={section.questions} /> }}
{%- else %}{% for question in section.questions -%}
  {{ <sheet_question question exam /> }}
  {% if question.ends_in_lines -%}
  {% set label = question.parts[-1].label -%}
  #more-lines({{ not exam }}, {{ label.full != "" }}, {{ label.roman != "" }})
  {%- endif %}
{% endfor %}{% endif %}
{% if section.answers %}#own-answers({{ section.on_the_back }})[{{ section.answers | rich }}]{% endif %}
{%- endcomponent sheet_section %}

{% component sheet_slips(sheet) -%}
{% set head = sheet.head -%}
{% for copy in range(end=sheet.slips) %}{% for section in sheet.sections %}
#slip(
  [{{ head.title }}{% if section.title %} · {{ section.title }}{% endif %}],
  {% if head.student %}[{{ <who head /> }}]{% else %}none{% endif %},
  [{{ head.code }}],
)[
  {% for block in section.blocks %}{{ <teaching block /> }}{% endfor %}
  {% for run in section.drill %}{{ <drill_run run /> }}
  {%- else %}{% for question in section.questions %}{{ <sheet_question question exam={false} /> }}{% endfor %}
  {%- endfor %}
  {% if section.answers %}#own-answers(false)[{{ section.answers | rich }}]{% endif %}
]
{% endfor %}{% endfor %}
{%- endcomponent sheet_slips %}

{% for sheet in papers %}{% set head = sheet.head %}
#paper(
  {{ loop.index }},
  title: [{{ head.title }}],
  who: [{{ <who head /> }}],
  code: [{{ head.code }}],
)[
{% if sheet.slips %}{{ <sheet_slips sheet /> }}{% else %}
{% if head.exam -%}
  {{ <exam_cover sheet school={setup.school} /> }}
{%- else -%}
  {{ <sheet_top sheet school={setup.school} /> }}
{%- endif %}
{% for section in sheet.sections %}
  {{ <sheet_section section exam={head.exam} first={loop.first} /> }}
  {% set later_questions = [later for later in sheet.sections[loop.index:] if later.marks] -%}
  {% if head.exam and section.marks and not later_questions %}#end-of-paper{% endif %}
{% endfor %}
#no-more-lines
{% for _ in range(end=sheet.spare_pages) %}#spare-page{% endfor %}
{% endif %}
]
{% if not loop.last %}#pagebreak(to: "odd"){% endif %}
{% endfor %}
