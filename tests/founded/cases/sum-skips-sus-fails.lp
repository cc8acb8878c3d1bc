% &sum leaves out an element with an undefined variable; &sus and a right side are then false.
% answer: loose neither whole | p=2
&sus { 2 } =: p.
loose :- &sum { p; q } = 2.
strict :- &sus { p; q } = 2.
whole :- &sum { p+q } = 0.
right :- &sum { 0 } = q.
neither :- not &sus { q } = 0, not &sus { q } != 0.
