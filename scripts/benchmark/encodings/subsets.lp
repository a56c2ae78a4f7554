% The subsets of bounded size.
{ take(X) : item(X) } N :- most(N).
