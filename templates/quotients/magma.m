// The quotients of {{ title }}.
// A quotient y^2 + h*y = f is [f, h], and a map onto it is the images of x and y. A generator <equations, <[a, b, c, d], e, u>>
// stands for one automorphism for each solution of its equations. The Jacobian is given in genus 1, and else is false.
{%- set prime = "GF(" ~ p ~ ")" if finite else "Rationals()" %}
{%- macro define(name, field) -%}
{%- if field.degree > 1 -%}
R<x> := PolynomialRing({{ prime }});
{{ name }}<{{ field.generator }}> := {% if finite %}ext<{{ prime }} | {{ field.modulus }}>{% else %}NumberField({{ field.modulus }}){% endif %};
{%- else -%}
{{ name }} := {{ prime }};
{%- endif %}
{%- endmacro %}
{%- if id %}
curve_id{{ suffix }} := {{ id }};
{%- endif %}
{{ define("field" ~ suffix, base) }}
R<x> := PolynomialRing(field{{ suffix }});
curve{{ suffix }} := HyperellipticCurve(R!({{ f }}), R!({{ h }}));
quotient_curves{{ suffix }} := [* *];
quotient_maps{{ suffix }} := [* *];
quotient_generators{{ suffix }} := [* *];
quotient_jacobians{{ suffix }} := [* *];
{%- for q in quotients %}

// By {{ q.structure }}, of genus {{ q.genus }}.
{%- if q.caveat %}
// Not proved: {{ q.caveat }}.
{%- endif %}
{%- if q.field %}
{{ define("K", q.field) }}
S<r1, r2, r3> := PolynomialRing(K, 3);
r1 := K!({{ q.root }});{% if q.image %} a := K!({{ q.image }});{% endif %}
{%- else %}
K := field{{ suffix }};{% if base.degree > 1 %} {{ base.generator }} := K.1;{% endif %}
S<r1, r2, r3> := PolynomialRing(K, 3);
{%- endif %}
R<x> := PolynomialRing(S);
Append(~quotient_generators{{ suffix }}, [*
{%- for m in q.generators %}
    <[S | {{ m.equations }}], <[S | {{ m.a }}, {{ m.b }}, {{ m.c }}, {{ m.d }}], S!({{ m.e }}), R!({{ m.u }})>>{{ "" if loop.last else "," }}
{%- endfor %}
*]);
R<x> := PolynomialRing(K);
Append(~quotient_curves{{ suffix }}, [R | {{ q.f }}, {{ q.h }}]);
F<x, y> := FunctionField(K, 2);
Append(~quotient_maps{{ suffix }}, [F | {{ q.x }}, {{ q.y }}]);
Append(~quotient_jacobians{{ suffix }}, {% if q.a_invariants %}EllipticCurve([K | {{ q.a_invariants }}]){% else %}false{% endif %});
{%- endfor %}
