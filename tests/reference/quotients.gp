\\ Checks of a printed quotient. Read branch_points.gp and certificate.gp first.

\\ Whether (X, Y) takes y^2 + hy = f to the curve D of this genus, with this degree. Outside characteristic 2, D must be smooth.
is_quotient(C, D, X, Y, genus, degree, one) =
{
  my([f, h] = C, G = 4*D[1] + D[2]^2, image = Y^2 + subst(D[2], 'x, X) * Y - subst(D[1], 'x, X));
  my([c0, c1, c2] = [one * polcoef(image, i, 'y) | i <- [0..2]]);
  c0 + c2 * f == 0 && c1 - c2 * h == 0 && c2 != 0 && (one * 2 == 0 || poldisc(G) != 0)
    && (max(poldegree(D[1]), poldegree(D[2]^2)) - 1) \ 2 == genus
    && max(poldegree(numerator(one * X, 'x)), poldegree(denominator(one * X, 'x))) == degree;
}

\\ Whether (X, Y) takes the curve D to the Weierstrass equation with the a-invariants A.
is_weierstrass_map(D, A, X, Y) =
{
  my(image = Y^2 + A[1] * X * Y + A[3] * Y - (X^3 + A[2] * X^2 + A[4] * X + A[5]), rest = 0);
  forstep (i = 3, 0, -1, rest = rest * 'y + polcoef(image, i, 'y); rest = lowered(rest, D));
  rest == 0 && deriv(Y, 'y) != 0;
}

\\ A function of degree 2 in y, as one of degree 1 on the curve D.
lowered(F, D) = F - polcoef(F, 2, 'y) * ('y^2 + D[2] * 'y - D[1]);

\\ Over a finite field, whether the L-polynomial of each of the curves Ds divides that of C.
have_factors_of_jacobian(C, Ds) =
{
  my(whole = hyperellcharpoly(4*C[1] + C[2]^2));
  prod(i = 1, #Ds, whole % hyperellcharpoly(4*Ds[i][1] + Ds[i][2]^2) == 0);
}

\\ Whether the map [M, e, u] of a curve of this genus fixes the functions X and Y.
fixes(m, genus, X, Y) =
{
  my(v = m[1] * ['x, 1]~, image = [v[1] / v[2], (m[2] * 'y + m[3]) / v[2]^(genus + 1)]);
  substvec([X, Y], ['x, 'y], image) == [X, Y];
}

\\ Whether the curve D of genus 1 has a Jacobian with this j and these a-invariants, which over Q are the minimal ones.
has_jacobian(D, A, j, is_rational) =
{
  my(E = ellinit(ellfromeqn('y^2 + D[2] * 'y - D[1])));
  E.j == j && ellinit(A).j == j && (!is_rational || ellminimalmodel(E)[1..5] == A);
}

\\ The characteristic polynomial of Frobenius, by counting points. The curve is over the small field of the t_FFELT a.
counted_charpoly(C, genus, a) =
{
  my(q = a.p^a.f, sums = vector(genus), c = vector(2 * genus + 1));
  for (i = 1, genus,
    my(b = ffgen(q^i, 'u), z = ffprimroot(b), [f, h] = ffmap(ffembed(a, b), C * a^0));
    my(above = (F, H) -> my(P = b^0 * ('y^2 + H * 'y - F)); #polrootsmod(P), at = t -> above(subst(f, 'x, t), subst(h, 'x, t)));
    sums[i] = q^i + 1 - above(polcoef(f, 2 * genus + 2, 'x), polcoef(h, genus + 1, 'x)) - at(0 * b) - sum(n = 1, q^i - 1, at(z^n)));
  c[1] = 1;
  for (n = 1, genus, c[n + 1] = -sum(i = 1, n, sums[i] * c[n + 1 - i]) / n);
  for (n = 0, genus - 1, c[2 * genus + 1 - n] = q^(genus - n) * c[n + 1]);
  Pol(c);
}

\\ Whether a monic P is the product of the powers Q^m, for factors [d, m, Q] with Q of degree 2d. A Q of 0 may be any divisor.
is_product_of_powers(P, factors) =
{
  if (#factors == 0, return(P == 1));
  my([d, m, Q] = factors[1]);
  foreach (if (Q, [Q], divisors(P)), D,
    if (poldegree(D) == 2*d && P % D^m == 0 && is_product_of_powers(P / D^m, factors[^1]), return(1)));
  0;
}
