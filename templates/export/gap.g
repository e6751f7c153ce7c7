# The automorphisms of {{ title }}.
# A curve y^2 + h*y = f is [f, h]. The map [M, e, u] with M = [[a, b], [c, d]] takes (x, y) to
# ((a*x + b)/(c*x + d), (e*y + u)/(c*x + d)^{{ weight }}). Each group has a permutation for each map.
{%- set prime = "GF(" ~ p ~ ")" if finite else "Rationals" %}
{%- if id %}
curve_id{{ suffix }} := {{ id }};;
{%- endif %}
{%- if line %}
curve_line{{ suffix }} := {{ line }};;
{%- endif %}
{%- if over %}
# The rational group is the one over {{ over_field }}, the extension of this degree.
{%- if subfield %}
# That field is too large to define here. The maps lie in its subfield {{ subfield }}.
{%- endif %}
rational_over{{ suffix }} := {{ over }};;
{%- endif %}
{%- for group in groups %}

# The {{ group.name }} group: {{ group.structure }}, of order {{ group.order }}.
{%- if group.degree > 1 %}
x := Indeterminate({{ prime }}, "x");;
{{ group.name }}_field{{ suffix }} := AlgebraicExtension({{ prime }}, {{ group.modulus }}, "{{ group.generator }}");;
{%- else %}
{{ group.name }}_field{{ suffix }} := {{ prime }};;
{%- endif %}
x := Indeterminate({{ group.name }}_field{{ suffix }}, "x");;
{%- if group.degree > 1 %}
# GAP adds integers to polynomials but not to algebraic elements, so for now {{ group.generator }} is a constant polynomial.
{{ group.generator }} := x^0 * RootOfDefiningPolynomial({{ group.name }}_field{{ suffix }});;
{%- endif %}
scalar := c -> Value(x^0 * c, Zero({{ group.name }}_field{{ suffix }}));;
{{ group.name }}_curve{{ suffix }} := [x^0 * ({{ group.f }}), x^0 * ({{ group.h }})];;
{{ group.name }}_generators{{ suffix }} := [
{%- for m in group.maps %}
  [[[scalar({{ m.a }}), scalar({{ m.b }})], [scalar({{ m.c }}), scalar({{ m.d }})]], scalar({{ m.e }}), x^0 * ({{ m.u }})]{{ "" if loop.last else "," }}
{%- endfor %}
];;
{%- if group.degree > 1 %}
{{ group.generator }} := scalar({{ group.generator }});;
{%- endif %}
{{ group.name }}_group{{ suffix }} := Group(
{%- for images in group.permutations %}
  PermList([{{ images }}]){{ "" if loop.last else "," }}
{%- endfor %}
);;
{%- if orbits and group.name == "rational" %}

# Maps that generate the geometric group, each after its equations: every solution r1, r2, r3 of those gives one.
r1 := Indeterminate(rational_field{{ suffix }}, "r1", [x]);;
r2 := Indeterminate(rational_field{{ suffix }}, "r2", [x, r1]);;
r3 := Indeterminate(rational_field{{ suffix }}, "r3", [x, r1, r2]);;
{%- if has_generator %}
a := x^0 * a;;
{%- endif %}
geometric_orbits{{ suffix }} := [
{%- for m in orbits %}
  [[{{ m.equations }}], x^0 * [[[{{ m.a }}, {{ m.b }}], [{{ m.c }}, {{ m.d }}]], {{ m.e }}, {{ m.u }}]]{{ "" if loop.last else "," }}
{%- endfor %}
];;
{%- if has_generator %}
a := scalar(a);;
{%- endif %}
{%- endif %}
{%- endfor %}
{%- if left_out %}

# The geometric group is {{ left_out }}. Its maps over one field are left out.
{%- endif %}
