\\ The quotients of {{ title }}.
\\ A curve y^2 + h*y = f is [f, h], and a map onto it is the images of x and y. A generator [equations, [M, e, u]] stands for
\\ one automorphism for each solution of its equations. The Jacobian is given in genus 1, and else is 0.
{%- macro generator_of(field) -%}
{%- if finite %}ffgen(Mod(1, {{ p }}) * ({{ field.modulus }}), '{{ field.generator }})
{%- elif field.degree > 1 %}my(t = varlower("{{ field.generator }}")); Mod(t, subst({{ field.modulus }}, x, t))
{%- else %}1{% endif %}
{%- endmacro %}
x = 'x; y = 'y; r1 = 'r1; r2 = 'r2; r3 = 'r3;
{%- if id %}
curve_id{{ suffix }} = {{ id }};
{%- endif %}
field{{ suffix }} = (() -> {{ generator_of(base) }})();
{{ base.generator }} = field{{ suffix }};
curve{{ suffix }} = field{{ suffix }}^0 * [{{ f }}, {{ h }}];
quotient_curves{{ suffix }} = quotient_maps{{ suffix }} = quotient_generators{{ suffix }} = quotient_jacobians{{ suffix }} = vector({{ count }});
{%- for q in quotients %}

\\ By {{ q.structure }}, of genus {{ q.genus }}.
{%- if q.caveat %}
\\ Not proved: {{ q.caveat }}.
{%- endif %}
{%- if q.field %}
z = (() -> {{ generator_of(q.field) }})(); one = z^0; r1 = {{ q.root }};{% if q.image %} a = {{ q.image }};{% endif %}
{%- else %}
one = field{{ suffix }}^0;
{%- endif %}
quotient_curves{{ suffix }}[{{ loop.index }}] = one * [{{ q.f }}, {{ q.h }}];
quotient_maps{{ suffix }}[{{ loop.index }}] = one * [{{ q.x }}, {{ q.y }}];
quotient_generators{{ suffix }}[{{ loop.index }}] = one * [
{%- for m in q.generators %}[[{{ m.equations }}], [[{{ m.a }}, {{ m.b }}; {{ m.c }}, {{ m.d }}], {{ m.e }}, {{ m.u }}]]{{ "" if loop.last else ", " }}{% endfor %}];
{%- if q.a_invariants %}
quotient_jacobians{{ suffix }}[{{ loop.index }}] = ellinit(one * [{{ q.a_invariants }}]);
{%- endif %}
{%- if q.field %}
r1 = 'r1; {{ base.generator }} = field{{ suffix }};
{%- endif %}
{%- endfor %}
