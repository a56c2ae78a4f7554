% Hamiltonian cycle. Reachability makes the program non-tight.
{ next(X,Y) : arc(X,Y) } = 1 :- node(X).
:- node(Y), #count{X : next(X,Y)} > 1.
reached(Y) :- next(1,Y).
reached(Y) :- next(X,Y), reached(X).
:- node(X), not reached(X).
