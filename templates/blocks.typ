{# Teaching blocks. #}

{% component points(items) -%}
{% if items %}#block-points({{ <each_text items /> }}){% endif %}
{%- endcomponent points %}

{% component teaching(block) -%}
{% set items = block.items -%}
{% set ticks -%}
  {% if block.options %}#block-options({{ <each_text items={block.options} /> }}){% endif %}
{%- endset -%}
#teaching-block({{ block.kind | string }}, [{{ <or_nothing text={block.title} /> }}])[
  {%- if block.kind == "formula" and block.stem.text -%}
    #block-formula[{{ block.stem.text | rich }}]
  {%- else -%}
    {{ block.stem.text | rich }}
  {%- endif %}

  {% if block.kind == "explanation" or block.kind == "tip" -%}
    {{ <points items /> }}
    {{ ticks | safe }}
  {%- else -%}
    {{ ticks | safe }}
    {% if block.kind == "self-check" -%}
      #block-ticks({{ <each_text items /> }})
    {%- elif block.kind == "reflection" -%}
      #block-prompts({{ <each_text items /> }})
    {%- elif block.kind == "terms" or block.kind == "formula" -%}
      #block-terms({{ <each_text items /> }})
    {%- else -%}
      {{ <points items /> }}
    {%- endif %}
  {%- endif %}
  {{ <figures stem={block.stem} /> }}
]
{%- endcomponent teaching %}
