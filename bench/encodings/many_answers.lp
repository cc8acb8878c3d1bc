% n answers, where n is a power of ten: one for each string of digits.
place(P) :- P = 0..9, 10**P < n.
1 { digit(P,0..9) } 1 :- place(P).
#show digit/2.
