# The automorphisms of {{ title }}.
# A map is (M, e, u), and image{{ suffix }}(map, x, y) applies it.
image{{ suffix }} = lambda m, x, y: ((m[0][0, 0]*x + m[0][0, 1])/(m[0][1, 0]*x + m[0][1, 1]), (m[1]*y + m[2](x))/(m[0][1, 0]*x + m[0][1, 1])^{{ weight }})
{%- set prime = "GF(" ~ p ~ ")" if finite else "QQ" %}
{%- if id %}
curve_id{{ suffix }} = {{ id }}
{%- endif %}
{%- if line %}
curve_line{{ suffix }} = {{ line }}
{%- endif %}
{%- if over %}
# The rational group is the one over {{ over_field }}, the extension of this degree.
{%- if subfield %}
# That field is too large to define here. The maps lie in its subfield {{ subfield }}.
{%- endif %}
rational_over{{ suffix }} = {{ over }}
{%- endif %}
{%- for group in groups %}

# The {{ group.name }} group: {{ group.structure }}, of order {{ group.order }}.
{%- if group.degree > 1 %}
x = polygen({{ prime }}, 'x')
{{ group.name }}_field{{ suffix }}.<{{ group.generator }}> = {% if finite %}GF({{ p }}^{{ group.degree }}, modulus={{ group.modulus }}){% else %}NumberField({{ group.modulus }}){% endif %}
{%- else %}
{{ group.name }}_field{{ suffix }} = {{ prime }}
{%- endif %}
R.<x> = PolynomialRing({{ group.name }}_field{{ suffix }})
{{ group.name }}_curve{{ suffix }} = HyperellipticCurve(R({{ group.f }}), R({{ group.h }}))
{{ group.name }}_generators{{ suffix }} = [
{%- for m in group.maps %}
    (matrix({{ group.name }}_field{{ suffix }}, [[{{ m.a }}, {{ m.b }}], [{{ m.c }}, {{ m.d }}]]), {{ group.name }}_field{{ suffix }}({{ m.e }}), R({{ m.u }})),
{%- endfor %}
]
{%- if orbits and group.name == "rational" %}

# Maps that generate the geometric group, each after its equations: every solution r1, r2, r3 of those gives one.
S.<r1, r2, r3> = PolynomialRing(rational_field{{ suffix }})
R.<x> = PolynomialRing(S)
geometric_orbits{{ suffix }} = [
{%- for m in orbits %}
    ([{{ m.equations }}], (matrix(S, [[{{ m.a }}, {{ m.b }}], [{{ m.c }}, {{ m.d }}]]), S({{ m.e }}), R({{ m.u }}))),
{%- endfor %}
]
{%- endif %}
{%- endfor %}
{%- if left_out %}

# The geometric group is {{ left_out }}. Its maps over one field are left out.
{%- endif %}
