"""What fzn-asolve reads, prints and refuses."""

import itertools
import re
import signal
import subprocess

import pytest

DICE = "var 1..6: a :: output_var;\nvar 1..6: b :: output_var;\nconstraint int_lin_eq([1,1],[a,b],9);\n"
END = "----------\n"
COMPLETE = "==========\n"


def values(output, name):
    return re.findall(rf"^{name} = (.*);$", output, re.MULTILINE)


def pigeons(count, goal):
    """Any `count` pigeons fit into as many holes at once, but the proof that fewer will not do takes for ever."""
    lines = [f"var 1..{count}: p{i};" for i in range(count)] + [f"var 1..{count}: holes :: output_var;"]
    lines += [f"constraint int_ne(p{i},p{j});" for i, j in itertools.combinations(range(count), 2)]
    lines += [f"constraint int_le(p{i},holes);" for i in range(count)]
    return "\n".join([*lines, goal])


@pytest.mark.parametrize(
    ("flags", "count", "complete"),
    [((), 1, False), (("-a",), 4, True), (("-n", "2"), 2, False), (("-n", "9"), 4, True)],
)
def test_flags_choose_the_number_of_solutions(run, flags, count, complete):
    done = run(DICE + "solve satisfy;", *flags)
    assert (done.returncode, done.stdout.count(END), done.stdout.endswith(COMPLETE)) == (0, count, complete)


def test_only_the_optimum_is_printed_unless_more_is_asked_for(run):
    model = DICE + "solve :: int_search([a],input_order,indomain_min,complete) maximize a;"
    assert run(model).stdout == "a = 6;\nb = 3;\n" + END + COMPLETE
    for flag in ("-a", "-i"):
        found = values(run(model, flag).stdout, "a")
        assert (found[0], found[-1], found) == ("3", "6", sorted(set(found)))


def test_every_kind_of_output_has_the_standard_form(run):
    model = """predicate own(array [int] of var int: x, set of int: s);
        set of int: odd = {1,3}; array [1..2] of float: unused = [1.5e0, 2];
        var bool: p :: output_var :: mzn_path("a;\\"b") ; var 0x10..0o20: x; var 0.5..0.5: half :: output_var;
        array [1..4] of var int: grid :: output_array([0..1,-1..0]) = [x, 2, x, -3];
        array [1..0] of var int: none :: output_array([1..0]) = [];
        var int: second :: output_var = grid[2]; var float: whole :: output_var = 3;
        constraint set_in_reif(3, odd, p) :: name("c", [f(1), {2}]);
        solve :: restart_luby(100) :: seq_search([seq_search([]), warm_start([x], [1])]) satisfy;"""
    assert run(model).stdout.splitlines() == [
        "p = true;",
        "half = 0.5;",
        "grid = array2d(0..1, -1..0, [16, 2, 16, -3]);",
        "none = array1d(1..0, []);",
        "second = 2;",
        "whole = 3.0;",
        "----------",
    ]


@pytest.mark.parametrize(
    ("model", "output"),
    [
        ("var 1..0: x; solve satisfy;", "=====UNSATISFIABLE=====\n"),
        ("var 1..3: x = 4; solve satisfy;", "=====UNSATISFIABLE=====\n"),
        ("var int: x :: output_var; constraint int_le(x,3); solve minimize x;", "=====UNBOUNDED=====\n"),
        ("var int: x :: output_var; constraint int_le(x,3); solve maximize x;", "x = 3;\n" + END + COMPLETE),
        ("solve minimize 4;", END + COMPLETE),
        (
            "var 2..9: x; var 0..70: e :: output_var; var 0..5000000000: p; constraint int_pow(x,e,p);"
            "solve maximize e;",
            "e = 32;\n" + END + COMPLETE,
        ),
    ],
)
def test_endings(run, model, output):
    assert run(model).stdout == output


def test_values_outside_a_set_that_reaches_past_the_domain(run):
    model = "var {-3,1,3}: x :: output_var; constraint set_in_reif(x, {-2,4}, false); solve satisfy;"
    assert sorted(values(run(model, "-a").stdout, "x")) == ["-3", "1", "3"]


def test_linear_floats_are_exact(run):
    model = """var 0.0..10.0: x :: output_var; var float: y :: output_var; var 0..9: n; var float: m;
        constraint int2float(n, m); constraint float_lin_eq([0.1, 0.2, -1.0], [m, m, x], 0.0);
        constraint float_lin_le([1.0], [x], 0.9); constraint float_div(x, 4.0, y); solve maximize y;"""
    assert run(model).stdout == "x = 0.9;\ny = 0.225;\n" + END + COMPLETE


def test_an_optimum_that_is_not_attained_is_not_claimed(run):
    output = run("var 0.0..1.0: x :: output_var; constraint float_lt(x, 0.5); solve maximize x;").stdout
    assert END in output and COMPLETE not in output and "arbitrarily close to 0.5" in output


@pytest.mark.parametrize(
    ("selection", "split", "first"),
    [
        ("input_order", "indomain_min", (1, 2, 5)),
        ("input_order", "indomain_max", (9, 3, 8)),
        ("input_order", "indomain_median", (5, 2, 7)),
        ("input_order", "indomain_middle", (5, 2, 7)),
        ("input_order", "indomain_reverse_split", (9, 3, 8)),
        ("first_fail", "indomain_min", (1, 2, 5)),
        ("first_fail", "indomain_max", (9, 3, 8)),
        ("largest", "indomain_split", (1, 2, 5)),
    ],
)
def test_the_first_solution_follows_the_annotation(run, selection, split, first):
    model = f"""var 1..9: a :: output_var; var 2..3: b :: output_var; var 5..8: c :: output_var; constraint int_ne(a,c);
        solve :: int_search([a,b,c],{selection},{split},complete) satisfy;"""
    assert run(model).stdout == "a = {};\nb = {};\nc = {};\n".format(*first) + END


@pytest.mark.parametrize(("selection", "winner"), [("input_order", "a"), ("first_fail", "b"), ("anti_first_fail", "c")])
def test_the_selected_variable_gets_the_contested_value(run, selection, winner):
    model = f"""var 1..4: a :: output_var; var {{1,8,9}}: b :: output_var; var 1..6: c :: output_var;
        constraint fzn_all_different_int([a,b,c]); solve :: int_search([a,b,c],{selection},indomain_min) satisfy;"""
    assert values(run(model).stdout, winner) == ["1"]


@pytest.mark.threads
def test_statistics_threads_and_log(run):
    done = run(DICE + "solve maximize a;", "-s", "-v", "-f", "-p", "2", "-r", "18446744073709551615")
    assert "%%%mzn-stat: objective=6\n" in done.stdout and "%%%mzn-stat: failures=" in done.stdout
    assert done.stdout.endswith("%%%mzn-stat-end\n") and "objective 6" in done.stderr


def test_the_time_limit_leaves_the_outcome_unknown(run):
    done = run(pigeons(30, "constraint int_le(holes,29); solve satisfy;"), "-t", "100")
    assert (done.returncode, done.stdout) == (0, "=====UNKNOWN=====\n")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_prints_the_best_solution(fzn_asolve, tmp_path, stop):
    (tmp_path / "hard.fzn").write_text(pigeons(30, "solve minimize holes;"))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([fzn_asolve, "-v", tmp_path / "hard.fzn"], **pipes) as process:
        next(line for line in process.stderr if "solution 1" in line)
        process.send_signal(stop)
        assert (process.stdout.read(), process.wait()) == ("holes = 30;\n" + END, 0)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_from_other_systems_read_the_same(run, encoding, line_end):
    model = ("% größer\n" + DICE + "solve maximize a;").replace("\n", line_end)
    assert run(model.encode(encoding)).stdout == "a = 6;\nb = 3;\n" + END + COMPLETE


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("constraint int_le(a,c);", "'c' is not declared"),
        ("constraint int_le(a);", "in 'int_le': expected 2 arguments, found 1"),
        ("constraint int_le(a,[b]);", "argument 2 must be of the type int"),
        ("constraint int_lin_le([a],[b],1);", "argument 1 must be an array of constant int"),
        ("constraint int_lin_le([1,2],[b],1);", "its arrays differ in length"),
        ("constraint gecode_regular(a);", "does not know this predicate"),
        ("constraint asolve_table_int([a,b],[1,2,3]);", "the cells do not fill whole rows"),
        ("var float: f; constraint float_sin(f,f);", "only linear constraints on floats"),
        ("var float: f; constraint float_times(f,f,f);", "both factors vary"),
        ("var set of 1..3: s;", "set variables are not supported"),
        ("var 1..3: a;", "'a' is declared twice"),
        ("int: n = 9223372036854775808;", "does not fit 64 bits"),
        ("array [1..2] of int: t = [1];", "does not have the declared number of elements"),
        ("array [1..1] of int: t = [1]; int: n = t[2];", "has no index 2"),
        ("array [1..99999999999] of var int: many;", "may have a million"),
        ("array [1..1] of var int: t :: output_array([1..2]) = [a];", "does not fit its number of elements"),
        ("var int: c :: note((1);", "expected ')', found ';'"),
        ('var int: c :: note("open);', "no closing quote"),
        ("\x1b[2J", "found '\\x1b'"),
        ("\0", "not text"),
    ],
)
def test_an_error_names_the_line_and_the_cause(run, item, cause):
    done = run(DICE + item + "\nsolve satisfy;")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("fzn-asolve: error: <stdin>, line 4: ") and cause in done.stderr


def test_a_file_that_is_cut_short_is_refused(run):
    whole = DICE + "solve satisfy;"
    assert all(run(whole[:length]).returncode == 1 for length in range(0, len(whole), 7))


def test_deep_annotations_need_no_stack(run):
    depth = 200_000
    search = "seq_search([" * depth + "int_search([a],input_order,indomain_max,complete)" + "])" * depth
    assert values(run(f"{DICE}solve :: {'f(' * depth}{')' * depth} :: {search} satisfy;").stdout, "a") == ["6"]


@pytest.mark.parametrize("flags", [["-x"], ["-t", "soon"], ["-n", "-1"], ["--no-such-option=1"], ["other.fzn"]])
def test_a_wrong_command_line_is_refused(run, flags):
    done = run(DICE + "solve satisfy;", *flags)
    assert (done.returncode, done.stdout) == (1, "") and done.stderr.startswith("fzn-asolve: error: ")
