{% set large = false -%}
#let base-size = 10.3pt
{% include "style.typ" %}
{% include "page-functions.typ" %}

{% component key_part(part, exam) -%}
{% set words = part.ask | prose -%}
#marked({{ <leads words /> }}, [{{ words | safe }}], [{{ part.marks }}])
{{ <print_elements part on_key={true} /> }}
{%- endcomponent key_part %}

{# Any question here may flow on, so its body is made first: a long function is slow to call. #}
{% component key_question(question, exam, first) -%}
#key-question([{{ question.number }}], {{ question.parts | length }}, first: {{ first }}, {
let long = true
let body = [
  {{ <stem stem={question.stem} /> }}
  {% for part in question.parts -%}
    {% <lettered part> %}{{ <key_part part exam /> }}{% </lettered> %}
  {% endfor %}
  {% if question.bands %}#key-bands({% for band in question.bands %}
    [{{ band.band }}], [{{ band.marks }}], [{{ band.text | rich }}],
  {%- endfor %}){% endif %}
]
_ => body
})
{%- endcomponent key_question %}

{% component answer_list(key) -%}
#key-answers({% for column in key.answers %}
  ({% for answer in column %}
    ({{ answer.number | string }}, {{ answer.part | string }}, [{{ answer.text | rich }}]),
  {%- endfor %}),
{%- endfor %})
{%- endcomponent answer_list %}

{% component outcomes_grid(key) -%}
#key-outcomes({% for section in key.sections %}{% for question in section.questions %}
  [{{ question.number }}], [{{ question.marks }}], [{{ question.content }}],
  outcome-codes({% for code in question.outcomes %}[{{ code }}], {% endfor %}),
{%- endfor %}{% endfor %})
{%- endcomponent outcomes_grid %}

{% for key in papers %}{% set head = key.head %}
{% set kind = "Marking guidelines" if head.exam else "Answer key" %}
#paper(
  {{ loop.index }},
  title: [{{ head.title }} · {{ kind }}],
  who: [{{ <who head /> }}],
  code: [{{ head.code }}],
)[
#masthead({{ <over head school={setup.school} /> }}, [{{ head.title }}], key-badge[{{ kind }}])
#key-identity(
  [{{ <who head /> }}],
  [{{ <or_nothing text={key.level} /> }}],
  [{{ head.code }}],
  {{ head.marks }},
  [{{ <or_nothing text={key.seed} /> }}],
)

{% if key.sections %}{{ <answer_list key /> }}{% endif %}

{% if key.full %}
#key-advice[{{ key.advice }}]
{% for section in key.sections %}
  {% set has_legend = loop.last if head.exam else loop.first -%}
  #section-heading([{{ section.title or "Working" }}], [{% if has_legend %}#key-legend{% endif %}])
  {% for question in section.questions %}
    {{ <key_question question exam={head.exam} first={loop.first} /> }}
  {% endfor %}
{% endfor %}
{% if head.exam %}{{ <outcomes_grid key /> }}{% endif %}
{% endif %}
]
{% endfor %}
