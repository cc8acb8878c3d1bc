% A default holds unless another rule gives another value.
% answer: express | fee=9
% answer: | fee=4
{ express }.
&sus { fee } = 4 :- not &sus { fee } != 4.
&sus { fee } = 9 :- express.
