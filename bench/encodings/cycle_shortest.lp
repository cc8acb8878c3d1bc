#minimize { L,U : next(U,V), arc(U,V,L) }.
