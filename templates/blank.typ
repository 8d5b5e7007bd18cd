{# The page that pads a student's paper to the length of the others. -#}
{% set large = false -%}
#let base-size = 9pt
{% include "style.typ" %}
{% include "page-functions.typ" %}
{% for head in papers %}
#padding-page([{{ head.title }}], [{{ <who head /> }}], [{{ head.code }}])
{% endfor %}
