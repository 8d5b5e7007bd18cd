{# Pieces that the sheet and the key share. Each writes Typst markup. #}

{% component who(head) -%}
{% if head.student %}{{ head.student.name }}{% if head.student.id %} ({{ head.student.id }}){% endif %}{% elif head.version %}Version {{ head.version }}{% endif %}
{%- endcomponent who %}

{% component over(head, school) -%}
{% if school or head.course %}[{% if school %}{{ school }}{% endif %}{% if school and head.course %} · {% endif %}{% if head.course %}{{ head.course }}{% endif %}]{% else %}none{% endif %}
{%- endcomponent over %}

{% component grid(table) -%}
#align(center, block(above: {{ 1.4 if table.caption else 1 }}em, below: 0.6em)[
{% if table.caption %}#block(sticky: true, below: 0.6em, strong[{{ table.caption | rich }}]){% endif %}
{% for band in table.bands %}{{ <table_cells table={band} fitted={true} /> }}{% else %}{{ <table_cells table fitted={false} /> }}{% endfor %}
])
{%- endcomponent grid %}

{# A table that is `fitted` to the page has its own widths and size of type. #}
{% component table_cells(table, fitted) -%}
#block(text(size: {{ table.scale }}em, table(stroke: hair,
  {%- if fitted %}
  columns: ({% for width in table.widths %}{{ width / table.scale }}em, {% endfor %}), inset: (x: if large { 0.3em } else { 0.5em }, y: 0.5em),
  {%- else %}
  columns: {{ table.columns | length }}, inset: (x: if large { 0.3em } else { 0.7em }, y: 0.5em),
  {%- endif %}
  align: ({% for align in table.columns %}{{ align | safe }} + horizon, {% endfor %}),
{%- for row in table.rows %}
  {% if loop.first and row[-1].heading %}table.header({% endif %}
  {%- for cell in row -%}
    {% if cell.heading %}table.cell(fill: shade, {% if row[-1].heading and table.columns[loop.index0] != "left" %}align: center + horizon, {% endif %}text(size: if large { 0.88em } else { 1em }, strong[{{ cell.text | rich }}]))
    {%- elif cell.open and not cell.text %}box(width: {% if fitted %}1em{% elif row | length > 5 %}3.6em{% else %}6em{% endif %}, height: 1.1em)
    {%- else %}[{{ cell.text | rich }}]{% endif %},
  {%- endfor %}{% if loop.first and row[-1].heading %}),{% endif %}
{%- endfor %}
)))
{%- endcomponent table_cells %}

{% component figures(stem) -%}
{% if stem.table %}{{ <grid table={stem.table} /> }}{% endif %}
{% if stem.drawing %}#align(center, block(above: 1em)[{{ stem.drawing | drawing }}]){% endif %}
{%- endcomponent figures %}

{% component stem(stem) -%}
{% if stem.text %}#lead(long, inset: (right: marks-width))[{{ stem.text | prose }}]{% endif %}
{% if stem.table or stem.drawing %}#lead(long, above: 1.2em)[{{ <figures stem /> }}]{% endif %}
{%- endcomponent stem %}

{% component steps(rows) -%}
#working(
{%- for row in rows %}
  {% if row.heading %}[{{ row.heading | rich }}],
  {%- else %}({{ [row.left, row.right] | reach }}, [{% if row.left %}{{ row.left | maths }}{% endif %}], [{{ row.right | maths }}], [{{ row.note | rich }}], ({% for mark in row.marks %}{{ mark }},{% endfor %}), {{ row.opens }}, {{ row.left | breadth }}),
  {%- endif %}
{%- endfor %}
)
{%- endcomponent steps %}

{# A part under its letter, and under its numeral where a question is repeated. `stem` is that repeat's own. #}
{% component lettered(part) -%}
{% if part.stem %}#keep-part(false, hanging([({{ part.label.letter }})], width: 1.9em)[{{ <stem stem={part.stem} /> }}]){% endif %}
#keep-part(long, hanging({% if part.label.letter and not part.stem %}[({{ part.label.letter }})]{% elif part.label.full %}[]{% else %}none{% endif %}, width: 1.9em,
  hanging({% if part.label.roman %}[({{ part.label.roman }})]{% else %}none{% endif %}, width: 2.1em)[{{ body }}]))
{%- endcomponent lettered %}

{# Criteria as levels reached, the highest mark first. #}
{% component criteria_table(criteria) -%}
#block(width: 100%, small(table(columns: (1fr, auto), stroke: hair, inset: (x: 0.7em, y: 0.45em), align: (left, center),
  table.cell(fill: shade)[*Criteria*], table.cell(fill: shade)[*Marks*],
  {%- for line in criteria | reverse %}
  [{{ line | rich }}], [{{ criteria | length - loop.index0 }}],
  {%- endfor %}
)))
{%- endcomponent criteria_table %}
