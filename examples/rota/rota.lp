{ works(P,D) : staff(P,_,_,_) } = N :- day(D,N).
:- away(P,D), works(P,D).
:- staff(P,_,Most,_), #count{ D : works(P,D) } > Most.
covered(D) :- works(P,D), staff(P,yes,_,_).
:- day(D,_), not covered(D).
#show works/2.
