% What all shops share. op(J,S,M,D): step S of job J takes D on machine M.
variable(start(J,S)) :- op(J,S,_,_).
horizon(H) :- H = #sum { D,J,S : op(J,S,_,D) }.
