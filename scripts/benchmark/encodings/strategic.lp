% Strategic companies: a minimal set that makes every product and holds what its members own together.
strategic(A) | strategic(B) | strategic(C) | strategic(D) :- producers(_,A,B,C,D).
strategic(X) :- owners(X,A,B,C,D), strategic(A), strategic(B), strategic(C), strategic(D).
:- required(X), not strategic(X).
