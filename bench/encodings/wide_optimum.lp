% Orders five tasks, whose lengths grow with the domain, so that the last one ends soonest.
task(1..5).
&dom { 0..10**n } = V :- V = end.
&dom { 0..10**n } = s(T) :- task(T).
{ first(T,U) } :- task(T), task(U), T < U.
&sum { s(T) + T*10**(n-2) } <= s(U) :- first(T,U).
&sum { s(U) + U*10**(n-2) } <= s(T) :- task(T), task(U), T < U, not first(T,U).
&sum { s(T) + T*10**(n-2) } <= end :- task(T).
&minimize { end }.
