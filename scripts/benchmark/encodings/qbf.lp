% 2QBF by saturation: some values of the existential variables satisfy a DNF whatever the universal ones are.
value(X,true) | value(X,false) :- existential(X).
value(X,true) | value(X,false) :- universal(X).
satisfied :- conjunction(W,A,X,B,Y,C,Z,D), value(W,A), value(X,B), value(Y,C), value(Z,D).
value(X,true) :- universal(X), satisfied.
value(X,false) :- universal(X), satisfied.
:- not satisfied.
