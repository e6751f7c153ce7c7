\\ Writes src/curves/moduli/reconstruction/mestre.tsv: the coefficients of Mestre's conic and cubic, as polynomials in Clebsch's
\\ A, B, C and D. They are found by linear algebra on drawn sextics, of which there are more than unknowns.
\\
\\     gp -q -f < ci/mestre.gp > src/curves/moduli/reconstruction/mestre.tsv

derivative(F, m, i, j) = for (t = 0, j - 1, F = (m - t) * F - 'x * F'); derivn(F, i, 'x);
pairing(F, m, G, n, k) = sum(j = 0, k, (-1)^j * binomial(k, j) * derivative(F, m, k - j, j) * derivative(G, n, j, k - j)) / (k!^2 * binomial(m, k) * binomial(n, k));

\\ The sextic, its quadratic covariants y1, y2 and y3, and its invariants.
drawn() =
{
  my(F = Pol(vector(7, j, random(41) - 20)), i = pairing(F, 6, F, 6, 4), y = [pairing(F, 6, i, 4, 4), 0, 0]);
  for (j = 2, 3, y[j] = pairing(i, 4, y[j - 1], 2, 2));
  [F, y, simplify([pairing(F, 6, F, 6, 6), pairing(i, 4, i, 4, 4), pairing(i, 4, pairing(i, 4, i, 4, 2), 4, 4), pairing(y[3], 2, y[1], 2, 2)])];
}

\\ The covariant y_j has degree 2j + 1 in the coefficients of the sextic.
print_terms(indices, samples) =
{
  my(is_cubic = #indices == 3, degree = 2 * vecsum(indices) + #indices + is_cubic, exponents = List());
  my(value = s -> simplify(if (is_cubic, pairing(s[1], 6, vecprod([s[2][j] | j <- indices]), 6, 6), pairing(s[2][indices[1]], 2, s[2][indices[2]], 2, 2))));
  forvec(e = vector(4, j, [0, degree / 2]), if (e * [2, 4, 6, 10]~ == degree, listput(exponents, e)));
  my(monomials = matrix(#samples, #exponents, j, k, factorback(samples[j][3], exponents[k])));
  my(coefficients = matinverseimage(monomials, apply(value, samples)~));
  if (matrank(monomials) < #exponents || #coefficients == 0, error("the samples do not determine ", indices));
  for (k = 1, #exponents, if (coefficients[k], print(strjoin(concat([[strjoin(indices)], exponents[k], [numerator(coefficients[k]), denominator(coefficients[k])]]), "\t"))));
}

setrand(1);
samples = vector(80, j, drawn());
print("# Made by ci/mestre.gp. The indices of a coefficient; then the exponents of A, B, C and D in one term, and its fraction.");
for (count = 2, 3, forvec(indices = vector(count, j, [1, 3]), print_terms(indices, samples), 1));
