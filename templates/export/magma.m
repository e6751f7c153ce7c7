// The automorphisms of {{ title }}.
// <[a, b, c, d], e, u> takes (x, y) to ((a*x + b)/(c*x + d), (e*y + u)/(c*x + d)^{{ weight }}).
as_map := function(C, m)
    _, phi := Transformation(C, m[1], m[2], m[3]);
    return phi;
end function;
{%- set prime = "GF(" ~ p ~ ")" if finite else "Rationals()" %}
{%- if id %}
curve_id{{ suffix }} := {{ id }};
{%- endif %}
{%- if line %}
curve_line{{ suffix }} := {{ line }};
{%- endif %}
{%- if over %}
// The rational group is the one over {{ over_field }}, the extension of this degree.
{%- if subfield %}
// That field is too large to define here. The maps lie in its subfield {{ subfield }}.
{%- endif %}
rational_over{{ suffix }} := {{ over }};
{%- endif %}
{%- for group in groups %}

// The {{ group.name }} group: {{ group.structure }}, of order {{ group.order }}.
{%- if group.degree > 1 %}
R<x> := PolynomialRing({{ prime }});
{{ group.name }}_field{{ suffix }}<{{ group.generator }}> := {% if finite %}ext<{{ prime }} | {{ group.modulus }}>{% else %}NumberField({{ group.modulus }}){% endif %};
{%- else %}
{{ group.name }}_field{{ suffix }} := {{ prime }};
{%- endif %}
R<x> := PolynomialRing({{ group.name }}_field{{ suffix }});
{{ group.name }}_curve{{ suffix }} := HyperellipticCurve(R!({{ group.f }}), R!({{ group.h }}));
{{ group.name }}_generators{{ suffix }} := [
{%- for m in group.maps %}
    <[{{ group.name }}_field{{ suffix }} | {{ m.a }}, {{ m.b }}, {{ m.c }}, {{ m.d }}], {{ group.name }}_field{{ suffix }}!({{ m.e }}), R!({{ m.u }})>{{ "" if loop.last else "," }}
{%- endfor %}
];
{{ group.name }}_maps{{ suffix }} := [* as_map({{ group.name }}_curve{{ suffix }}, m) : m in {{ group.name }}_generators{{ suffix }} *];
{%- if orbits and group.name == "rational" %}

// Maps that generate the geometric group, each after its equations: every solution r1, r2, r3 of those gives one.
S<r1, r2, r3> := PolynomialRing(rational_field{{ suffix }}, 3);
R<x> := PolynomialRing(S);
geometric_orbits{{ suffix }} := [
{%- for m in orbits %}
    <[S | {{ m.equations }}], <[S | {{ m.a }}, {{ m.b }}, {{ m.c }}, {{ m.d }}], S!({{ m.e }}), R!({{ m.u }})>>{{ "" if loop.last else "," }}
{%- endfor %}
];
{%- endif %}
{%- endfor %}
{%- if left_out %}

// The geometric group is {{ left_out }}. Its maps over one field are left out.
{%- endif %}
