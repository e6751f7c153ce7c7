# For ci/corpus-values: the two SmallGroup ids and the number of twists, as JSON.
# The lists are generators of the group in its regular action, and then Frobenius, which normalises it.

SetPrintFormattingStatus("*stdout*", false);

PrintValues := function(lists)
  local perms, frobenius, G, Id, stable;
  perms := List(lists, PermList);
  frobenius := Remove(perms);
  G := Group(perms);
  Id := function(H) if IdGroupsAvailable(Size(H)) then return IdGroup(H); fi; return "null"; end;
  # The twisted classes are as many as the conjugacy classes that Frobenius fixes.
  stable := Number(ConjugacyClasses(G), class -> Representative(class)^frobenius in class);
  Print("[", Id(G), ", ", Id(Centralizer(G, frobenius)), ", ", stable, "]\n");
end;;
