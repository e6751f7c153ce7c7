\\ Checks of short maps and short normal forms. Read certificate.gp first.
\\ `where` lists a polynomial in r1, one in r2, and so on. Over a number field its modulus in a comes first, as `base`.

LETTERS = ['a, 'r1, 'r2, 'r3];

\\ All solutions modulo p of the equations after the first, where a has the given value; [] if one does not split.
all_solutions(where, value, p) =
{
  my(partial = [[value]]);
  for (i = 1, #where,
    my(longer = List());
    foreach(partial, known,
      my(P = Mod(1, p) * substvec(where[i], LETTERS[1..i], known), roots = polrootsmod(P));
      if (#roots != poldegree(where[i], LETTERS[i + 1]), return([]));
      foreach(roots, root, listput(longer, concat(known, root))));
    partial = Vec(longer));
  partial;
}

\\ [p, a, the solutions of each system], at the first prime above 2^40 and 1 modulo `step` where all of them split.
split_place(base, systems, step) =
{
  forprimestep(p = 2^40, oo, Mod(1, step),
    foreach(polrootsmod(base, p), value,
      my(found = [all_solutions(where, value, p) | where <- systems]);
      if (vecmin(apply(length, found)) > 0, return([p, value, found]))));
}

at_solution(x, solution, one) = one * substvec(x, LETTERS[1..#solution], solution);

\\ Whether the tower is a field: a general sum of its roots has a minimal polynomial of the full degree.
is_tower_of_fields(base, where) =
{
  my(equations = concat([base], where), P = 'x - sum(i = 1, #equations, (3 * i^2 + 1) * LETTERS[i]));
  forstep(i = #equations, 1, -1, P = polresultant(P, equations[i], LETTERS[i]));
  polisirreducible(P);
}

\\ `orbits` has pairs [where, map]. Every solution must give an automorphism of the stated order, and all must generate.
generates(base, C, orbits, orders, order, n, step) =
{
  my([p, value, solutions] = split_place(base, [orbit[1] | orbit <- orbits], step), one = Mod(1, p), maps = []);
  C = as_pair(at_solution(C, [value], one), one);
  for (i = 1, #orbits,
    need(is_tower_of_fields(base, orbits[i][1]), "an equation is reducible");
    my(conjugates = [at_solution(orbits[i][2], solution, one) | solution <- solutions[i]]);
    \\ In a group of order above 24, a map may be written over the quadratic field of its axis too.
    \\ Above degree 16, it may be written over the field of the normal form.
    my(repeats = #conjugates / #Set([key(scaled(m, n), n, one) | m <- conjugates]));
    need(poldegree(base) > 16 || repeats <= 1 + (order > 24), "a smaller field holds a map");
    closure(C, conjugates[1..1], orders[i], n, one);
    maps = concat(maps, conjugates));
  #closure(C, maps, order, n, one)[1] == order;
}

\\ Whether each solution gives a map from C to D.
all_carry(base, C, D, where, map, n) =
{
  my([p, value, solutions] = split_place(base, [where], 2), one = Mod(1, p));
  [C, D] = [as_pair(at_solution(curve, [value], one), one) | curve <- [C, D]];
  is_tower_of_fields(base, where) && vecmin([carries(C, D, at_solution(map, s, one), n) | s <- solutions[1]]);
}
