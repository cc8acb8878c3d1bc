#theory asolve {
    term {
        -  : 5, unary;  + : 5, unary;
        ** : 4, binary, right;
        *  : 3, binary, left;  / : 3, binary, left;  \ : 3, binary, left;
        +  : 2, binary, left;  - : 2, binary, left;
        .. : 1, binary, left;
        @  : 0, binary, left
    };
    &diff/0       : term, {<=, <, >=, >, =, !=}, term, any;
    &sum/0        : term, {<=, <, >=, >, =, !=}, term, any;
    &nsum/0       : term, {<=, <, >=, >, =, !=}, term, any;
    &dom/0        : term, {=}, term, any;
    &distinct/0   : term, any;
    &disjoint/0   : term, any;
    &cumulative/0 : term, {<=}, term, any;
    &minimize/0   : term, directive;
    &maximize/0   : term, directive;
    &show/0       : term, directive;
    &real/0       : term, directive
}.
