% Schedules the building of a shed with a small crew. A slow way to do a job needs fewer hands than a quick one.
%   asolve examples/project_scheduling.lp
#const crew = 4.
% way(JOB,WAY,DAYS,HANDS)
way(dig,slow,4,2; dig,quick,2,4).
way(saw,slow,3,2).
way(floor,slow,2,3).
way(walls,slow,5,2; walls,quick,3,3).
way(roof,slow,3,2; roof,quick,2,4).
way(paint,slow,2,1).
way(path,slow,4,2).
needs(floor,dig; walls,floor; walls,saw; roof,walls; paint,walls; path,dig).
job(J) :- way(J,_,_,_).
horizon(H) :- H = #sum { D,J : way(J,slow,D,_) }.

{ done(J,W) : way(J,W,_,_) } = 1 :- job(J).

&dom { 0..H } = start(J) :- job(J), horizon(H).
&dom { 0..H } = finish :- horizon(H).
&sum { start(J) + D } <= start(K) :- needs(K,J), done(J,W), way(J,W,D,_).
&sum { start(J) + D } <= finish :- done(J,W), way(J,W,D,_).

% An element counts only while its condition holds, so the search decides which ways take up the crew.
&cumulative { start(J)@D@N,W : done(J,W), way(J,W,D,N) } <= crew.
&minimize { finish }.
#show done/2.
