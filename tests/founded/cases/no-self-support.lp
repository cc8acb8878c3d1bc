% A constraint does not support itself through a positive body. Without foundedness, lit would be possible.
% answer: |
% answer: | amps=1
&sus { volts } = 12 :- lit.
lit :- &sus { volts } > 0.
&sus { amps } = 1 :- not not &sus { amps } = 1.
