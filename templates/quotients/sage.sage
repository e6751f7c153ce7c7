# The quotients of {{ title }}.
# A quotient y^2 + h*y = f is (f, h), and a map onto it is the images of x and y. A generator (equations, (M, e, u)) stands for
# one automorphism for each solution of its equations. The Jacobian is given in genus 1, and else is None.
{%- set prime = "GF(" ~ p ~ ")" if finite else "QQ" %}
{%- macro field_of(field) -%}
{%- if field.degree == 1 %}{{ prime }}
{%- elif finite %}GF({{ p }}^{{ field.degree }}, '{{ field.generator }}', modulus={{ field.modulus }})
{%- else %}NumberField({{ field.modulus }}, '{{ field.generator }}'){% endif %}
{%- endmacro %}
{%- if id %}
curve_id{{ suffix }} = {{ id }}
{%- endif %}
x = polygen({{ prime }}, 'x')
field{{ suffix }} = {{ field_of(base) }}
{{ base.generator }} = field{{ suffix }}.gen()
R.<x> = PolynomialRing(field{{ suffix }})
curve{{ suffix }} = HyperellipticCurve(R({{ f }}), R({{ h }}))
quotient_curves{{ suffix }}, quotient_maps{{ suffix }}, quotient_generators{{ suffix }}, quotient_jacobians{{ suffix }} = [], [], [], []
{%- for q in quotients %}

# By {{ q.structure }}, of genus {{ q.genus }}.
{%- if q.caveat %}
# Not proved: {{ q.caveat }}.
{%- endif %}
{%- if q.field %}
x = polygen({{ prime }}, 'x')
K = {{ field_of(q.field) }}
S.<r1, r2, r3> = PolynomialRing(K)
z = K.gen(); r1 = K({{ q.root }}){% if q.image %}; a = K({{ q.image }}){% endif %}
{%- else %}
K = field{{ suffix }}; {{ base.generator }} = K.gen()
S.<r1, r2, r3> = PolynomialRing(K)
{%- endif %}
R.<x> = PolynomialRing(S)
quotient_generators{{ suffix }}.append([
{%- for m in q.generators %}
    ([{{ m.equations }}], (matrix(S, [[{{ m.a }}, {{ m.b }}], [{{ m.c }}, {{ m.d }}]]), S({{ m.e }}), R({{ m.u }}))),
{%- endfor %}
])
R.<x> = PolynomialRing(K)
y = polygen(R.fraction_field(), 'y')
quotient_curves{{ suffix }}.append((R({{ q.f }}), R({{ q.h }})))
quotient_maps{{ suffix }}.append(({{ q.x }}, {{ q.y }}))
quotient_jacobians{{ suffix }}.append({% if q.a_invariants %}EllipticCurve(K, [{{ q.a_invariants }}]){% else %}None{% endif %})
{%- endfor %}
