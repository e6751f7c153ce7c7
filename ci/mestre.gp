\\ Writes the tables in src/curves/moduli/reconstruction: the coefficients of Mestre's conic and of his cubic or quartic, as
\\ polynomials in the invariants of genus 2 and 3; and Shioda's invariants of the octics with an involution.
\\ They are found by linear algebra on drawn forms, of which there are more than unknowns.
\\
\\     gp -q -f -s 1G < ci/mestre.gp

derivative(F, m, i, j) = for (t = 0, j - 1, F = (m - t) * F - 'x * F'); derivn(F, i, 'x);
pairing(F, m, G, n, k) = simplify(sum(j = 0, k, (-1)^j * binomial(k, j) * derivative(F, m, k - j, j) * derivative(G, n, j, k - j)) / (k!^2 * binomial(m, k) * binomial(n, k)));

\\ A form, its three quadratic covariants, and its invariants: Clebsch's A, B, C and D, or Shioda's J2 to J10.
sextic() =
{
  my(F = Pol(vector(7, j, random(41) - 20)), i = pairing(F, 6, F, 6, 4), y = [pairing(F, 6, i, 4, 4), 0, 0]);
  for (j = 2, 3, y[j] = pairing(i, 4, y[j - 1], 2, 2));
  [F, y, [pairing(F, 6, F, 6, 6), pairing(i, 4, i, 4, 4), pairing(i, 4, pairing(i, 4, i, 4, 2), 4, 4), pairing(y[3], 2, y[1], 2, 2)]];
}

octic(F = Pol(vector(9, j, (random(4) + 1) * (-1)^random(2) * binomial(8, j - 1)))) =
{
  my(g = pairing(F, 8, F, 8, 4), k = pairing(F, 8, F, 8, 6), h = pairing(k, 4, k, 4, 2));
  my([m, p, n, q] = [pairing(F, 8, k, 4, 4), pairing(g, 8, k, 4, 4), pairing(F, 8, h, 4, 4), pairing(g, 8, h, 4, 4)]);
  my(y = [pairing(k^2, 8, F, 8, 7), pairing(m * k, 8, F, 8, 7), pairing(pairing(k, 4, m, 4, 3), 2, k, 4, 2)]);
  [F, y, concat([pairing(F, 8, F, 8, 8), pairing(F, 8, g, 8, 8)], [pairing(e[1], 4, e[2], 4, 4) | e <- [[k, k], [m, k], [k, h], [m, h], [p, h], [n, h], [q, h]]])];
}

\\ The exponents of the monomials of a degree, in lexicographic order from the last invariant.
monomials(weights, degree) =
{
  if (#weights == 0, return (if (degree, [], [[]])));
  concat([[concat(e, i) | e <- monomials(weights[^#weights], degree - i * weights[#weights])] | i <- [0 .. degree \ weights[#weights]]]);
}

\\ Shioda's ring is free over that of J2 to J7, on 1, J8, J9, J10 and J9^2.
is_in_basis(e) = #e < 9 || vecsum(e[7..9]) < 2 || e[7..9] == [0, 2, 0];
values(samples, exponents) = matrix(#exponents + 20, #exponents, j, k, factorback(samples[j][3], exponents[k]));

write_polynomial(file, name, exponents, coefficients, largest_prime) =
{
  my(common = denominator(coefficients), terms = [k | k <- [1 .. #exponents], coefficients[k]]);
  if (common > 1 && vecmax(factor(common)[, 1]) > largest_prime, error("a large prime divides the denominator of ", name));
  filewrite(file, strjoin(concat([name, common], [strjoin(concat(common * coefficients[k], exponents[k]), " ") | k <- terms]), "\t"));
}

write_interpolated(file, name, samples, weights, degree, value, largest_prime = if (#weights == 4, 5, 7)) =
{
  my(exponents = select(is_in_basis, monomials(weights, degree)), M = values(samples, exponents));
  my(column = vectorv(#M~, j, value(samples[j])), kernel = matker(matconcat([M, column])));
  if (#kernel != 1 || kernel[#M + 1, 1] == 0, error("the samples do not determine ", name));
  write_polynomial(file, name, exponents, -kernel[1 .. #M, 1] / kernel[#M + 1, 1], largest_prime);
}

\\ `degrees` are those of the covariants in the coefficients of the form, which has the degree n.
write_table(name, samples, n, weights, degrees) =
{
  my(file = fileopen(Str("src/curves/moduli/reconstruction/", name), "w"));
  filewrite(file, "# Made by ci/mestre.gp. A name, a denominator, and terms: an integer, and the exponents of the invariants.");
  forvec(i = [[1, 3], [1, 3]], write_interpolated(file, strjoin(i), samples, weights, degrees[i[1]] + degrees[i[2]], s -> pairing(s[2][i[1]], 2, s[2][i[2]], 2, 2)), 1);
  forvec(i = vector(n / 2, j, [1, 3]), write_interpolated(file, strjoin(i), samples, weights, 1 + vecsum(vecextract(degrees, i)), s -> pairing(s[1], n, vecprod(vecextract(s[2], i)), n, n)), 1);
  if (n == 8,
    write_interpolated(file, "discriminant", samples, weights, 14, s -> poldisc(s[1]));
    for (degree = 16, 20,
      my(exponents = monomials(weights, degree), kernel = matrixqz(matker(values(samples, exponents)), -2));
      foreach (kernel, relation, write_polynomial(file, "relation", exponents, relation, 1))));
  fileclose(file);
}

\\ J2 to J10 of G(x^2) or x*G(x^2), for G = u^n*R/I + u^(n - 1) + ... + P*u + I. They are polynomials in S = I + P^(6 - n)*R/I, R and P, and for
\\ n = 4 in the coefficient A of u^2.
write_involutions() =
{
  my(file = fileopen("src/curves/moduli/reconstruction/involutions.tsv", "w"));
  filewrite(file, "# Made by ci/mestre.gp. A name, a denominator, and terms: an integer, and the exponents of S, R, P and A.");
  foreach ([["even", 4, [3, 2, 2, 1]], ["odd", 3, [4, 2, 2]]], shape,
    my([name, n, weights] = shape, samples = vector(150, j, my([i, R, P, A] = vector(4, l, random(90) + 1), G = Polrev(if (n == 4, [i, P, A, 1, R / i], [i, P, 1, R / i])));
      [octic('x^(4 - n) * subst(G, 'x, 'x^2))[3], 0, [i + P^(6 - n) * R / i, R, P, A][1 .. n]]));
    forstep (degree = 2, 10, 5 - n, write_interpolated(file, name, samples, weights, degree, s -> s[1][degree - 1], 7)));
  fileclose(file);
}

setrand(1);
write_involutions();
write_table("sextics.tsv", vector(100, j, sextic()), 6, [2, 4, 6, 10], [3, 5, 7]);
write_table("octics.tsv", vector(600, j, octic()), 8, [2 .. 10], [5, 6, 7]);
