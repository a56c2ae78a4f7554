% Colour 1..n so that no colour holds X, Y and X+Y. With four colours that ends at 44.
{colour(X,1..k)} = 1 :- X = 1..n.
:- colour(X,C), colour(Y,C), X <= Y, colour(X+Y,C).
