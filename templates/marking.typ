{# The printable marking grid. Each of `papers` is as many columns as fit across a page. -#}
{% set large = false -%}
#let base-size = 9pt
{% include "style.typ" %}
{% include "page-functions.typ" %}
#show: marking-pages
{% for grid in papers %}
#marking-table(
  [{{ setup.title }}],
  [{% if grid.level %}{{ grid.level }}{% endif %}],
  ({% for column in grid.columns %}
    ([{{ column.label }}], {{ column.marks }}, {{ grid.widths[loop.index0] }}),
  {%- endfor %}),
  {% if grid.total %}{{ grid.total }}{% else %}none{% endif %},
  ({% for row in grid.rows %}
    ([{{ row.name }}], [{{ row.code }}], ({% for text in row.answers %}[{{ text }}],{% endfor %})),
  {%- endfor %}),
)
{% endfor %}
