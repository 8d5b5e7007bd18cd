{# Pieces that the sheet and the key share. Each writes Typst markup. #}

{% component or_nothing(text) %}{% if text %}{{ text }}{% endif %}{% endcomponent or_nothing %}

{# Texts as the arguments of a function. #}
{% component each_text(items) -%}
{% for item in items %}[{{ item | rich }}], {% endfor %}
{%- endcomponent each_text %}

{% component who(head) -%}
{% if head.student -%}
  {{ head.student.name }}{% if head.student.id %} ({{ head.student.id }}){% endif %}
{%- elif head.version -%}
  Version {{ head.version }}
{%- endif %}
{%- endcomponent who %}

{# The line over the title. #}
{% component over(head, school) -%}
{% if school and head.course -%}
  [{{ school }} · {{ head.course }}]
{%- elif school or head.course -%}
  [{{ school or head.course }}]
{%- else -%}
  none
{%- endif %}
{%- endcomponent over %}

{% component grid(table) -%}
#captioned-table([{{ table.caption | rich }}])[
  {% for band in table.bands -%}
    {{ <table_cells table={band} fitted={true} /> }}
  {%- else -%}
    {{ <table_cells table fitted={false} /> }}
  {%- endfor %}
]
{%- endcomponent grid %}

{# A table that is `fitted` to the page has its own widths and size of type. #}
{% component table_cells(table, fitted) -%}
#table-band(
  {{ table.scale }},
  ({% for align in table.columns %}{{ align | safe }}, {% endfor %}),
  {% if fitted %}({% for ems in table.widths %}{{ ems }}, {% endfor %}){% else %}none{% endif %},
{%- for row in table.rows %}
  {%- set is_header = loop.first and row[-1].heading %}
  {% if is_header %}table.header({% endif %}
  {%- for cell in row -%}
    {% if cell.heading -%}
      {% set centred = row[-1].heading and table.columns[loop.index0] != "left" -%}
      table-heading(centred: {{ centred }})[{{ cell.text | rich }}],
    {%- elif cell.open and not cell.text -%}
      table-blank({{ row | length }}, {{ fitted }}),
    {%- else -%}
      [{{ cell.text | rich }}],
    {%- endif %}
  {%- endfor %}
  {%- if is_header %}),{% endif %}
{%- endfor %}
)
{%- endcomponent table_cells %}

{% component figures(stem) %}{{ <print_elements part={stem} /> }}{% endcomponent figures %}

{# On a key, words stay with what follows unless they are so many that they must break anyway. #}
{% component leads(words) -%}
long{% if words | length > 3000 %} and not is-dense{% endif %}
{%- endcomponent leads %}

{% component stem(stem) -%}
{% set words = stem.text | prose -%}
{% if stem.text %}#stem-text({{ <leads words /> }})[{{ words | safe }}]{% endif %}
{% if stem.elements %}#stem-figures(long)[{{ <figures stem /> }}]{% endif %}
{%- endcomponent stem %}

{% component steps(rows) -%}
{% set data = rows | quick -%}
{% if data %}#quick-working({{ data }}){% else -%}
#working(
{%- for row in rows %}
  {% if row.heading -%}
    [{{ row.heading | rich }}],
  {%- else -%}
    ({{ [row.left, row.right] | reach }},
    [{% if row.left %}{{ row.left | maths }}{% endif %}], [{{ row.right | maths }}],
    [{{ row.note | rich }}], ({% for mark in row.marks %}{{ mark }},{% endfor %}),
    {{ row.opens }}, {{ row.left | breadth }}),
  {%- endif %}
{%- endfor %}
)
{%- endif %}
{%- endcomponent steps %}

{# A part under its letter, and under its numeral where a question is repeated. #}
{% component lettered(part) -%}
{% set label = part.label -%}
{% if part.stem %}#repeat-stem([({{ label.letter }})])[{{ <stem stem={part.stem} /> }}]{% endif %}
#lettered-part(
  long,
  {% if label.letter and not part.stem -%}
    [({{ label.letter }})]
  {%- elif label.full %}[]{% else %}none{% endif %},
  {% if label.roman %}[({{ label.roman }})]{% else %}none{% endif %},
)[{{ body }}]
{%- endcomponent lettered %}

{% component criteria_table(criteria) -%}
#key-levels({{ <each_text items={criteria} /> }})
{%- endcomponent criteria_table %}
