{# The printable marking grid. Here each of `papers` is as many columns as fit across a page. -#}
{% set large = false -%}
#let base-size = 9pt
{% include "style.typ" %}
#set page(flipped: true, margin: (x: 12mm, top: 12mm, bottom: 16mm), footer: context align(right)[page #counter(page).display() of #counter(page).final().first()])
{% for grid in papers %}
#pagebreak(weak: true)
#block(sticky: true, text(size: 13pt)[*{{ setup.title }}* · Marking grid{% if grid.level %} · {{ grid.level }} level{% endif %}])
#let head(body) = table.cell(fill: shade, strong(body))
#table(columns: (12.5em, 5.6em, {% for width in grid.widths %}{{ width - 4 }}fr, 2em, {% endfor %}{% if grid.total %}4.6em{% endif %}), stroke: hair, align: horizon, inset: (x: 0.4em, y: 0.5em),
  table.header(head[Name], head[Code], {% for column in grid.columns %}head[{{ column.label }}], head[\/{{ column.marks }}], {% endfor %}{% if grid.total %}head[Total \/{{ grid.total }}]{% endif %}),
  {%- for row in grid.rows %}
  table.cell(breakable: false)[{{ row.name }}], [{{ row.code }}], {% for answer in row.answers %}[{{ answer }}], [], {% endfor %}{% if grid.total %}[],{% endif %}
  {%- endfor %}
)
{% endfor %}
