\\ The expected values of corpus rows, as JSON, for ci/corpus-values. Read the other scripts here first.

truth(b) = if (b, "true", "false");
completed(C) = C[1] + C[2]^2 / 4;
orders(C, n, geometric, rational) =
  Str("{\"genus\": ", n - 1, ", \"geometric\": {\"order\": ", geometric, "}", if (rational, Str(", \"rational\": {\"order\": ", rational, "}"), ""), "}");
verdicts(geometric, rational) = Str("{\"geometric\": ", truth(geometric), ", \"rational\": ", truth(rational), "}");

\\ Characteristic 0, with more digits than the coefficients have.
counts_zero(C, D) = my(f = completed(C), g = completed(D)); isomorphism_counts(f, g, a.mod, 100 + 2 * vecmax([#Str(liftall(c)) | c <- concat(Vec(f), Vec(g))]) * poldegree(a.mod));
curve_values_zero(C) = my(counts = counts_zero(C, C)); orders(C, branch_count(completed(C)) / 2, counts[1], counts[2]);
pair_values_zero(C, D) = my(counts = counts_zero(C, D)); verdicts(counts[1], counts[2]);

curve_values_two(C) = orders(C, weight(C), isomorphism_count(C, C), 0);
pair_values_two(C, D) = Str("{\"geometric\": ", truth(isomorphism_count(C, D)), "}");

\\ All [M, e, 0] from y^2 = f to y^2 = g, over a field that splits both.
isomorphisms(f, g) =
{
  my(n = branch_count(f), degree = 2 * lcm([lcm(factormod(p, , 1)[,1]) | p <- [f, g]]), found = List());
  my([F, G] = ffmap(ffembed(a, ffgen([a.p, a.f * degree], 'b)), [f, g]), from = split(F, 1)[2], to = split(G, 1)[2]);
  my(back = matadjoint(frame(from[1], from[2], from[3])), moved = [back * P~ | P <- from[4..n]]);
  my(place = P -> if (P[2] == 0, oo, P[1] / P[2]), known = Map());
  if (#to != n, return([]));
  foreach(to, P, mapput(known, place(P), 1));
  forvec(t = vector(3, i, [1, n]), if (#Set(t) == 3,
    my(M = frame(to[t[1]], to[t[2]], to[t[3]]), fits = 1);
    foreach(moved, P, if (!mapisdefined(known, place(M * P)), fits = 0; break));
    if (fits, M *= back; my(e = sqrt(pollead(substitute(G, n, M)) / pollead(F)));
      foreach([e, -e], sign, listput(found, scaled([M, sign, 0], n / 2))))));
  Vec(found);
}

conjugate(m) = [apply(c -> c^(a.p^a.f), m[1]), m[2]^(a.p^a.f), 0];
pair_values_odd(C, D) = my(maps = isomorphisms(completed(C), completed(D))); verdicts(#maps, #[m | m <- maps, conjugate(m) == m]);

\\ `permutations` has generators, and then Frobenius, as permutations of the group; the identity is first.
curve_values_odd(C) =
{
  my(f = completed(C), n = branch_count(f) / 2, G = isomorphisms(f, f), fixed = [m | m <- G, conjugate(m) == m], index = Map());
  G = vecsort(G, m -> m[1] != m[1]^0 || m[2] != 1);
  for (i = 1, #G, mapput(index, G[i][1..2], i));
  my(acting = g -> [mapget(index, after(g, m, n)[1..2]) | m <- G], frobenius = [mapget(index, conjugate(m)[1..2]) | m <- G]);
  my(generators = List(), reached = [1]);
  for (i = 2, #G, if (!setsearch(reached, i), listput(generators, acting(G[i]));
    until (#reached == before, before = #reached; reached = Set(concat(reached, concat([[p[j] | j <- reached] | p <- Vec(generators)]))))));
  my(group = H -> Str("{\"order\": ", #H, ", \"reduced\": \"", reduced_name(H, a.p), "\"}"));
  Str("{\"genus\": ", n - 1, ", \"geometric\": ", group(G), ", \"rational\": ", group(fixed),
      ", \"definition_degree\": ", permorder(Vecsmall(frobenius)), ", \"permutations\": ", concat(Vec(generators), [frobenius]), "}");
}
