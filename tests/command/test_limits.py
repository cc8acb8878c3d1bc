"""Within the limits nothing overflows the stack or takes quadratic time, which at these sizes would never end. Beyond
them, the refusal needs no memory."""

import gzip
import resource

import pytest

pytestmark = pytest.mark.unsanitized

SIZE = 1_000_000
ATOMS = range(1, SIZE + 1)


def limit(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


def numbers(values):
    return f"{len(values)} " + " ".join(map(str, values))


def chain():
    return "1 1 1 1 0 0\n" + "".join(f"1 0 1 {atom + 1} 0 1 {atom}\n" for atom in ATOMS)


def loop():
    return chain() + f"1 0 1 1 0 1 {SIZE + 1}\n"


def component():
    """Each atom supports both of its neighbours, so none is equivalent to another by its rules alone."""
    return chain() + "".join(f"1 0 1 {atom} 0 1 {atom + 1}\n" for atom in ATOMS)


def body():
    return f"1 1 {numbers(ATOMS)} 0 0\n1 0 1 {SIZE + 1} 0 {numbers(ATOMS)}\n"


def weight_body():
    return f"1 1 {numbers(ATOMS)} 0 0\n1 0 1 {SIZE + 1} 1 {SIZE // 2} {SIZE} " + " 1 ".join(map(str, ATOMS)) + " 1\n"


def disjunction():
    return f"1 0 {numbers(range(2, SIZE + 2))} 0 0\n"


@pytest.mark.parametrize("shape", [chain, loop, component, body, weight_body, disjunction])
def test_a_million_atoms(run, shape):
    text = f"asp 1 0 0\n{shape()}6 1 {SIZE + 1}\n4 4 last 1 {SIZE + 1}\n0\n"
    assert run(text=text, preexec_fn=limit(resource.RLIMIT_STACK, 1 << 20)).answers == [["last"]]


def test_a_long_chain_of_sums(run, tmp_path):
    source = tmp_path / "chain.lp"
    source.write_text(
        "&dom { 0..1000000 } = x(I) :- I = 0..50000.\n"
        "&dom { 1..5 } = y(I) :- I = 1..50000.\n"
        "&sum { x(I-1); y(I) } <= x(I) :- I = 1..50000.\n"
        "&sum { x(50000) } <= 50000.\n&show { x(25000) }.\n"
    )
    result = run(str(source), "0", preexec_fn=limit(resource.RLIMIT_AS, 1 << 30))
    assert result.code == 30 and "x(25000)=25000" in result.text


@pytest.mark.parametrize("name", ["1 f", "1 -"])
def test_deeply_nested_terms_are_read_or_refused(run, name):
    nesting = "".join(f"9 2 {term + 1} 3 1 {term}\n" for term in range(4, 200_004))
    symbols = f"9 1 0 3 sum\n9 1 1 1 =\n9 0 2 1\n9 1 3 {name}\n9 1 4 1 x\n"
    result = run("--verify", text=f"asp 1 0 0\n1 0 1 1 0 0\n{symbols}{nesting}9 4 0 1 200004 0\n9 6 1 0 1 0 1 2\n0\n")
    assert result.code in (10, 30) or (result.code == 65 and "nest" in result.errors)


def test_memory_does_not_follow_the_greatest_number(run):
    text = "asp 1 0 0\n1 0 1 2147483647 0 0\n9 0 4294967295 1\n4 1 a 1 2147483647\n0\n"
    assert run(text=text, preexec_fn=limit(resource.RLIMIT_AS, 200 << 20)).answers == [["a"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("asp 1 0 0\n1 0 2147483647 1\n0\n", "expected an atom, but the line ends"),
        ("asp 1 0 0\n1 0 1 2147483648 0 0\n0\n", "an atom from 1 to 2147483647"),
        ("asp 1 0 0\n4 268435456 a 0\n0\n", "does not have the stated"),
        ("asp 1 0 0\n4 268435457 a 0\n0\n", "from 0 to 268435456"),
        ("asp 1 0 0\n2 0 2 1 9223372036854775807 2 1\n0\n", "more than 2^63-1"),
        ("3 2147483647 1\n", "expected an atom"),
        ("p cnf 1 9999999999999\n1 0\n", "cut off"),
    ],
)
def test_claims_beyond_the_limits_are_refused(run, text, message):
    result = run(text=text, preexec_fn=limit(resource.RLIMIT_AS, 200 << 20))
    assert result.code == 65 and message in result.errors


@pytest.mark.parametrize(
    ("text", "true"),
    [
        ("p cnf 2147483647 2\n2147483647 0\n-2147483647 70000000 0\n", {"70000000", "2147483647"}),
        ("p cnf 1000000 1\n1000000 0\n", {"1000000"}),
        ("h 2000000000 0\n1 -2000000000 900 0\n", {"900", "2000000000"}),
        ("* #variable= 2000000000 #constraint= 1\n+1 x2000000000 x77 >= 1;\n", {"x77", "x2000000000"}),
    ],
)
def test_huge_numbers_of_variables_need_little_memory(run, text, true):
    result = run("-q1", "--memory-limit=80", text=text)
    words = {word for line in result.lines if line.startswith("v ") for word in line.split()}
    assert result.code in (10, 30) and true <= words


def test_packed_input_may_not_grow_without_bound(run):
    result = run(text=gzip.compress(b"p cnf 1 1\n") + gzip.compress(b"c" * (1 << 24)) * 17)
    assert result.code == 65 and "more than 256 MiB" in result.errors
