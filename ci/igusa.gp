\\ Writes src/curves/moduli/igusa.tsv: Igusa's J2 to J10 of y^2 + h*y = f, as polynomials over Z in the coefficients of f when
\\ h = 0, and modulo 2 in those of f and h. They come from Clebsch's transvectants of the general sextic.
\\
\\     gp -q -f -s 1G < ci/igusa.gp > src/curves/moduli/igusa.tsv

unknowns = ['a, 'b, 'c, 'd, 'e, 'f, 'g, 'h, 'i, 'j, 'k];
derivative(F, m, r, s) = for (t = 0, s - 1, F = (m - t) * F - 'x * deriv(F, 'x)); derivn(F, r, 'x);
pairing(F, m, G, n, r) = sum(s = 0, r, (-1)^s * binomial(r, s) * derivative(F, m, r - s, s) * derivative(G, n, s, r - s)) / (r!^2 * binomial(m, r) * binomial(n, r));

igusa(F) =
{
  my(quartic = pairing(F, 6, F, 6, 4), A = simplify(pairing(F, 6, F, 6, 6)), B = simplify(pairing(quartic, 4, quartic, 4, 4)));
  my(C = simplify(pairing(quartic, 4, pairing(quartic, 4, quartic, 4, 2), 4, 4)));
  my(J2 = -120 * A / 8, J4 = (4 * J2^2 + 720 * A^2 - 6750 * B) / 96);
  my(J6 = (8 * J2^3 - 160 * J2 * J4 - 8640 * A^3 + 108000 * A * B - 202500 * C) / 576);
  [J2, J4, J6, (J2 * J6 - J4^2) / 4, poldisc(F, 'x) / 4096];
}

\\ The terms in which the unknowns before the n-th have given `factors`, in alphabetical order.
print_terms(start, P, modulus, n = 1, factors = "") =
{
  if (P == 0, return);
  if (n > #unknowns,
    P = simplify(P);
    if (type(P) != "t_INT", error("a coefficient is not integral"));
    if (modulus, P %= modulus);
    if (P, print(start, "\t", P, "\t", factors));
    return);
  forstep(power = poldegree(P, unknowns[n]), 0, -1,
    print_terms(start, polcoef(P, power, unknowns[n]), modulus, n + 1, concat(factors, strjoin(vector(power, t, unknowns[n])))));
}

ff = Polrev(unknowns[1..7], 'x); hh = Polrev(unknowns[8..11], 'x);
general = igusa(ff); of_form(F) = substvec(general, unknowns[1..7], Vecrev(F));
print("# Made by ci/igusa.gp. The characteristic, an invariant, and one term of it: a to g are f0 to f6, and h to k are h0 to h3.");
values = of_form(4 * ff); for (n = 1, 5, print_terms(Str("odd\t", 2 * n), values[n], 0));
values = of_form(4 * ff + hh^2); for (n = 1, 5, print_terms(Str("even\t", 2 * n), values[n], 2));
