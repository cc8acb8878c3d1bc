% Global constraints. They are apart from theory.lp, since gringo refuses a program that defines one of their names too.
#theory asolve_globals {
    global_term {
        -  : 5, unary;  + : 5, unary;
        ** : 4, binary, right;
        *  : 3, binary, left;  / : 3, binary, left;  \ : 3, binary, left;
        +  : 2, binary, left;  - : 2, binary, left;
        .. : 1, binary, left;
        @  : 0, binary, left
    };
    &element/0     : global_term, {=}, global_term, any;
    &minimum/0     : global_term, {=}, global_term, any;
    &maximum/0     : global_term, {=}, global_term, any;
    &absolute/0    : global_term, {=}, global_term, any;
    &quotient/0    : global_term, {=}, global_term, any;
    &remainder/0   : global_term, {=}, global_term, any;
    &table/0       : global_term, {=}, global_term, any;
    &occurrences/0 : global_term, {=}, global_term, any;
    &cardinality/0 : global_term, any;
    &regular/0     : global_term, any;
    &circuit/0     : global_term, any;
    &subcircuit/0  : global_term, any;
    &inverse/0     : global_term, any;
    &diffn/0       : global_term, any;
    &search/3      : global_term, directive
}.
