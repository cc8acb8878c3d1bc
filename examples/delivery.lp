% The shortest round through some stops, with global constraints. Ground it with tools/theory.lp and tools/globals.lp.
stop(1,0,0). stop(2,4,6). stop(3,9,2). stop(4,7,8). stop(5,2,3). stop(6,5,1). stop(7,8,5).
deadline(4,16). deadline(7,22).
distance(A,B,|X-V|+|Y-W|) :- stop(A,X,Y), stop(B,V,W), A != B.

&circuit { S@next(S) : stop(S,_,_) }.
&element { B@D : distance(A,B,D) } = next(A)@leg(A) :- stop(A,_,_).

% The van starts at stop 1, and waits nowhere.
&dom { 0..40 } = arrival(S) :- stop(S,_,_).
&sum { arrival(1) } = 0.
&sum { arrival(A); D } = arrival(B) :- distance(A,B,D), B != 1, &sum { next(A) } = B.
&sum { arrival(S) } <= T :- deadline(S,T).

&minimize { leg(S) : stop(S,_,_) }.
&show { next/1 }.
#show.
