{# Questions as the student gets them. #}

{% component hint(part, margin=true) -%}
{% if part.hint %}#block(above: 0.7em, {% if margin %}inset: (right: marks-width), {% endif %}text(size: 0.88em, fill: soft)[#emph[Stuck?]#h(0.45em){{ part.hint | rich }}]){% endif %}
{%- endcomponent hint %}

{% component sheet_part(part, marks) -%}
{% if part.ask or marks %}#marked(long, [{{ part.ask | prose }}], [{% if marks %}{{ part.marks }}{% endif %}]){% endif %}
{{ <hint part /> }}
{% if part.table %}{{ <grid table={part.table} /> }}{% endif %}
{% if part.drawing %}#align(center, block(above: 1em)[{{ part.drawing | drawing }}]){% endif %}
{% if part.criteria %}#block(width: 100%, inset: (right: marks-width), small[One mark for each of these:
  #enum(indent: 0.4em, {% for line in part.criteria %}[{{ line | rich }}], {% endfor %})]){% endif %}
{% if part.working %}#block(width: 100%, inset: (left: 0.6em), above: 1em)[{{ <steps rows={part.working} /> }}]{% endif %}
{% if part.conclusion %}#block[{{ part.conclusion | rich }}]{% endif %}
{% if part.options %}#block(above: 1em, grid(columns: (1.9em, 1fr), row-gutter: 0.85em,
  {% for option in part.options %}[{{ option.label }}.], [{{ option.text | prose }}], {% endfor %})){% endif %}
{% if part.lines %}#pad(right: marks-width, answer-lines({{ part.lines }})){% endif %}
{%- endcomponent sheet_part %}

{% component question_body(question, marks) -%}
{{ <stem stem={question.stem} /> }}
{% for part in question.parts %}{% <lettered part> %}{{ <sheet_part part marks /> }}{% </lettered> %}
{% endfor %}
{%- endcomponent question_body %}

{% component sheet_question(question, exam) -%}
{% if question.example -%}
#keep-question([Example {{ question.number }}], above: 1.2em, long => panel([*Example {{ question.number }}*{% if question.title %}#h(0.7em)#emph[{{ question.title }}]{% endif %}])[
  {{ <question_body question marks={false} /> }}
])
{%- elif exam and not question.choice -%}
#keep-question([Question {{ question.number }}], above: 2.2em, long => [
  #block(sticky: true, below: 1em)[*Question {{ question.number }}* (#plural({{ question.marks }}, "mark"))]
  {{ <question_body question marks={true} /> }}
])
{%- else -%}
#keep-question([Question {{ question.number }}], above: 1.8em, long => hanging(strong[{{ question.number }}])[
  {% if question.title or question.band %}#block(sticky: true, below: 0.75em)[{% if question.title %}#emph[{{ question.title }}]#h(0.8em){% endif %}{% if question.band %}#caps[Band {{ question.band }}]{% endif %}]{% endif %}
  {{ <question_body question marks={not exam} /> }}
])
{%- endif %}
{%- endcomponent sheet_question %}

{# Short questions as rows, with a column for the answers. #}
{% component question_table(questions) -%}
#keep(above: 1em, table(columns: (auto, 1fr, 23%, auto), stroke: hair, inset: (x: 0.5em, y: 0.75em), align: (left, left, left, center),
  table.header(..([], [Question], [Answer], [Marks]).map(name => table.cell(fill: shade, inset: 0.5em, small(strong(name))))),
  {%- for question in questions %}
    {%- if question.stem.text %}
  strong[{{ question.number }}], table.cell(colspan: 3)[{{ question.stem.text | rich }}],
    {%- endif %}
    {%- for part in question.parts %}
  [{% if loop.first and not question.stem.text %}*{{ question.number }}*{% endif %}],
  table.cell(breakable: false)[#metadata([Question {{ question.number }}])<question>{% if part.stem %}#block[{{ part.stem.text | rich }}]{% endif %}#block[{% if part.label.cited %}{{ part.label.cited }} {% endif %}{{ part.ask | rich }}]{{ <hint part margin={false} /> }}], [], strong[{{ part.marks }}],
    {%- endfor %}
  {%- endfor %}
))
{%- endcomponent question_table %}
