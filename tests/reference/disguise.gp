\\ A curve in other coordinates, over the field of the generator a. Read branch_points.gp and certificate.gp first.

number() = if (type(a) == "t_FFELT", random(a), sum(i = 0, poldegree(a.mod) - 1, (random(5) - 2) * a^i));

\\ With A for the generator.
text(f) =
{
  Str(sum(i = 0, max(0, poldegree(f, 'x)),
    my(c = polcoef(f, i, 'x)); subst(if (type(c) == "t_FFELT", c.pol, lift(c)), 'w, 'A) * 'x^i));
}

\\ Prints the pair for x -> M(x) and y -> (y + u)/e. The genus is n - 1.
disguise(C, n) =
{
  my([f, h] = as_pair(C, a^0), M, e, u = if (h != 0, Pol(vector(n + 1, i, number()))));
  until (matdet(M) != 0 && e != 0, M = matrix(2, 2, i, j, number()); e = number());
  h = substitute(h, n, M);
  print("[", text((substitute(f, 2*n, M) - u^2 + h*u) * e^2), ", ", text((h - 2*u) * e), "]");
}
