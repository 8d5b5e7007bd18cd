{# Teaching blocks. #}

{% component points(items) -%}
{% if items %}#list(indent: 0.2em, body-indent: 0.6em, spacing: 0.7em, {% for item in items %}roomy[{{ item | rich }}], {% endfor %}){% endif %}
{%- endcomponent points %}

{% component teaching(block) -%}
{% set title = block.title or "" -%}
{% set ticks %}{% if block.options %}#block(above: 1em)[{% for option in block.options %}#box[#tick-box #h(0.25em) {{ option | rich }}]#h(1.8em){% endfor %}]{% endif %}{% endset -%}
#keep(above: {{ 2 if block.kind == "self-check" or block.kind == "reflection" else 1.2 }}em,
{%- if block.kind == "explanation" %}[
  {% if title %}#block(sticky: true, strong[{{ title }}]){% endif %}
  {{ block.stem.text | rich }}

  {{ <points items={block.items} /> }}
  {{ ticks | safe }}
  {{ <figures stem={block.stem} /> }}
]
{%- elif block.kind == "tip" %}block(width: 100%, stroke: (left: 2.5pt), inset: (left: 0.9em, y: 0.3em))[
  #strong[{{ title }}]#h(0.6em){{ block.stem.text | rich }}

  {{ <points items={block.items} /> }}
  {{ ticks | safe }}
  {{ <figures stem={block.stem} /> }}
]
{%- else %}panel({% if title %}strong[{{ title }}]{% else %}none{% endif %}{% if block.kind == "formula" %}, fill: luma(247){% endif %})[
  {% if block.kind == "formula" and block.stem.text -%}
  #align(center, block(inset: (y: 0.35em), {
    show math.equation: math.display
    set text(size: 1.15em, top-edge: "bounds", bottom-edge: "bounds")
    [{{ block.stem.text | rich }}]
  }))
  {%- else %}{{ block.stem.text | rich }}{% endif %}

  {{ ticks | safe }}
  {% if block.kind == "self-check" -%}
    {% for item in block.items %}#block(hanging(tick-box, width: 1.5em)[{{ item | rich }}]){% endfor %}
  {%- elif block.kind == "reflection" -%}
    {% for item in block.items %}#block(above: 1.2em, below: 0pt)[{{ item | rich }}]#answer-lines(1){% endfor %}#v(0.3em)
  {%- elif block.kind == "terms" or block.kind == "formula" -%}
    {% for item in block.items %}#block(spacing: 0.8em, roomy[{{ item | rich }}]){% endfor %}
  {%- else %}{{ <points items={block.items} /> }}{% endif %}
  {{ <figures stem={block.stem} /> }}
]
{%- endif %})
{%- endcomponent teaching %}
