\\ Checks of a printed quotient. Read branch_points.gp and certificate.gp first.

\\ Whether (X, Y) takes y^2 + hy = f to the smooth curve D of this genus, with this degree.
is_quotient(C, D, X, Y, genus, degree, one) =
{
  my([f, h] = C, G = 4*D[1] + D[2]^2, image = Y^2 + subst(D[2], 'x, X) * Y - subst(D[1], 'x, X));
  my([c0, c1, c2] = [one * polcoef(image, i, 'y) | i <- [0..2]]);
  c0 + c2 * f == 0 && c1 - c2 * h == 0 && c2 != 0 && poldisc(G) != 0 && (poldegree(G) - 1) \ 2 == genus
    && max(poldegree(numerator(one * X, 'x)), poldegree(denominator(one * X, 'x))) == degree;
}

\\ Over a finite field, whether the L-polynomial of each of the curves Ds divides that of C.
have_factors_of_jacobian(C, Ds) =
{
  my(whole = hyperellcharpoly(4*C[1] + C[2]^2));
  prod(i = 1, #Ds, whole % hyperellcharpoly(4*Ds[i][1] + Ds[i][2]^2) == 0);
}
