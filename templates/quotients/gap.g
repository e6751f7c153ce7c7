# The quotients of {{ title }}.
# A curve y^2 + h*y = f is [f, h], and a map onto it is the images of x and y. A generator [equations, [M, e, u]] stands for
# one automorphism for each solution of its equations. The Jacobian is its a-invariants in genus 1, and else is fail.
{%- set prime = "GF(" ~ p ~ ")" if finite else "Rationals" %}
{%- macro field_of(field) -%}
{%- if field.degree > 1 %}AlgebraicExtension({{ prime }}, {{ field.modulus }}, "{{ field.generator }}"){% else %}{{ prime }}{% endif %}
{%- endmacro %}
{#- GAP adds integers to polynomials but not to algebraic elements, so the generator is a constant polynomial. #}
{%- macro letters(name, field) -%}
x := Indeterminate({{ name }}, "x");;
{%- if field.degree > 1 %}
{{ field.generator }} := x^0 * RootOfDefiningPolynomial({{ name }});;
{%- endif %}
{%- endmacro %}
{%- if id %}
curve_id{{ suffix }} := {{ id }};;
{%- endif %}
x := Indeterminate({{ prime }}, "x");;
field{{ suffix }} := {{ field_of(base) }};;
{{ letters("field" ~ suffix, base) }}
curve{{ suffix }} := x^0 * [{{ f }}, {{ h }}];;
quotient_curves{{ suffix }} := [];; quotient_maps{{ suffix }} := [];; quotient_generators{{ suffix }} := [];; quotient_jacobians{{ suffix }} := [];;
{%- for q in quotients %}

# By {{ q.structure }}, of genus {{ q.genus }}.
{%- if q.caveat %}
# Not proved: {{ q.caveat }}.
{%- endif %}
{%- if q.field %}
x := Indeterminate({{ prime }}, "x");;
K := {{ field_of(q.field) }};;
{%- else %}
K := field{{ suffix }};;
{%- endif %}
{{ letters("K", q.field or base) }}
y := Indeterminate(K, "y", [x]);;
r1 := Indeterminate(K, "r1", [x, y]);; r2 := Indeterminate(K, "r2", [x, y, r1]);; r3 := Indeterminate(K, "r3", [x, y, r1, r2]);;
{%- if q.field %}
r1 := x^0 * ({{ q.root }});;{% if q.image %} a := x^0 * ({{ q.image }});;{% endif %}
{%- endif %}
Add(quotient_curves{{ suffix }}, x^0 * [{{ q.f }}, {{ q.h }}]);
Add(quotient_maps{{ suffix }}, x^0 * [{{ q.x }}, {{ q.y }}]);
Add(quotient_generators{{ suffix }}, [
{%- for m in q.generators %}
  [[{{ m.equations }}], x^0 * [[[{{ m.a }}, {{ m.b }}], [{{ m.c }}, {{ m.d }}]], {{ m.e }}, {{ m.u }}]]{{ "" if loop.last else "," }}
{%- endfor %}
]);
Add(quotient_jacobians{{ suffix }}, {% if q.a_invariants %}List([{{ q.a_invariants }}], c -> Value(x^0 * c, Zero(K))){% else %}fail{% endif %});
{%- endfor %}
