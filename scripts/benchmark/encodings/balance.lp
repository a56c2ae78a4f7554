% Load balancing: the busiest machine is to pass few marks. All marks compare with the same sums.
runs(J,M) | elsewhere(J,M) :- job(J,_), machine(M).
:- job(J,_), not #count{M : runs(J,M)} = 1.
:- conflict(J,K), runs(J,M), runs(K,M).
passed(Mark) :- mark(Mark), machine(M), #sum{Length,J : runs(J,M), job(J,Length)} > Mark.
:~ passed(Mark). [1@1,Mark]
