{# The page that pads a student's paper to the length of the others. -#}
{% set large = false -%}
#let base-size = 9pt
{% include "style.typ" %}
{% for head in papers %}
#page(
  header: grid(columns: (1fr, auto), column-gutter: 2em, text(fill: soft)[{{ head.title }}], [{{ <who head /> }}]),
  footer: [Code #strong[{{ head.code }}]],
  align(center + horizon, text(fill: soft, size: 11pt)[There are no questions on this page.]),
)
{% endfor %}
