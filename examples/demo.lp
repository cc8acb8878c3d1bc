% Two cooks prepare a dinner. Who does what, and when, so that it is served soonest?
%   gringo --output=intermediate tools/theory.lp examples/demo.lp | asolve
cook(ann; bob).
minutes(chop,10; boil,20; sauce,15; roast,35; plate,5).
needs(sauce,chop; roast,chop; plate,boil; plate,sauce; plate,roast).
task(T) :- minutes(T,_).

% Rules make the choices: one cook for each task, and an order for the tasks of a cook. Only Ann can roast.
{ does(C,T) : cook(C) } = 1 :- task(T).
:- does(bob,roast).
{ before(T,U); before(U,T) } = 1 :- does(C,T), does(C,U), T < U.
before(T,U) :- needs(U,T).

% Difference constraints keep the time. However long the tasks are, the ground program stays this small.
&diff { 0 - start(T) } <= 0 :- task(T).
&diff { start(T) - start(U) } <= -M :- before(T,U), minutes(T,M).
&diff { start(T) - served } <= -M :- minutes(T,M).
&minimize { served }.

#show does/2.
