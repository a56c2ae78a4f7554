% Team building: a team of a given size, with enough skills and women, within two limits on salaries.
member(E) | spare(E) :- employee(E,_,_,_).
:- size(N), not #count{E : member(E)} = N.
:- skills(N), not #count{Skill : member(E), employee(E,_,Skill,_)} >= N.
:- women(N), not #count{E : member(E), employee(E,female,_,_)} >= N.
:- budget(N), not #sum{Salary,E : member(E), employee(E,_,_,Salary)} <= N.
:- ceiling(N), not #max{Salary : member(E), employee(E,_,_,Salary)} <= N.
