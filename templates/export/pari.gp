\\ The automorphisms of {{ title }}.
\\ A curve y^2 + h*y = f is [f, h]; a map is [M, e, u], and image{{ suffix }}(map, [x, y]) applies it.
x = 'x;
image{{ suffix }}(m, P) = my(v = m[1] * [P[1], 1]~); [v[1] / v[2], (m[2] * P[2] + subst(m[3], 'x, P[1])) / v[2]^{{ weight }}];
{%- if id %}
curve_id{{ suffix }} = {{ id }};
{%- endif %}
{%- if line %}
curve_line{{ suffix }} = {{ line }};
{%- endif %}
{%- if over %}
\\ The rational group is the one over {{ over_field }}, the extension of this degree.
{%- if subfield %}
\\ That field is too large to define here. The maps lie in its subfield {{ subfield }}.
{%- endif %}
rational_over{{ suffix }} = {{ over }};
{%- endif %}
{%- for group in groups %}

\\ The {{ group.name }} group: {{ group.structure }}, of order {{ group.order }}.
{%- if finite %}
{{ group.name }}_field{{ suffix }} = ffgen(Mod(1, {{ p }}) * ({{ group.modulus }}), '{{ group.generator }});
{%- elif group.degree > 1 %}
{{ group.name }}_field{{ suffix }} = Mod('{{ group.generator }}, subst({{ group.modulus }}, x, '{{ group.generator }}));
{%- else %}
{{ group.name }}_field{{ suffix }} = 1;
{%- endif %}
{%- if group.degree > 1 %}
{{ group.generator }} = {{ group.name }}_field{{ suffix }};
{%- endif %}
{{ group.name }}_curve{{ suffix }} = {{ group.name }}_field{{ suffix }}^0 * [{{ group.f }}, {{ group.h }}];
{{ group.name }}_generators{{ suffix }} = {{ group.name }}_field{{ suffix }}^0 * [
{%- for m in group.maps %}[[{{ m.a }}, {{ m.b }}; {{ m.c }}, {{ m.d }}], {{ m.e }}, {{ m.u }}]{{ "" if loop.last else ", " }}{% endfor %}];
{%- if orbits and group.name == "rational" %}

\\ Maps that generate the geometric group, each after its equations: every solution r1, r2, r3 of those gives one.
r1 = 'r1; r2 = 'r2; r3 = 'r3;
{%- if has_generator %}
a = 'a; \\ It stands for the generator of the curve's field, as a variable.
{%- endif %}
geometric_orbits{{ suffix }} = [
{%- for m in orbits %}[[{{ m.equations }}], [[{{ m.a }}, {{ m.b }}; {{ m.c }}, {{ m.d }}], {{ m.e }}, {{ m.u }}]]{{ "" if loop.last else ", " }}{% endfor %}];
{%- if has_generator %}
a = rational_field{{ suffix }};
{%- endif %}
{%- endif %}
{%- endfor %}
{%- if left_out %}

\\ The geometric group is {{ left_out }}. Its maps over one field are left out.
{%- endif %}
