"""Seeded texts in Sage, GP and GAP. They use whatever the language has, and not only what the reader knows."""

from dataclasses import dataclass, replace
from random import Random

NUMBERS = ("c", "d", "n")
POLYNOMIALS = ("f", "g", "u")


@dataclass(frozen=True)
class Grammar:
    """Templates, in which each capital letter in angle brackets is drawn again: an Integer, a Constant, a Polynomial,
    a List, a Statement, or the name of a Number or of a polynomial (F)."""

    openings: tuple[str, ...]
    integers: tuple[str, ...]
    constants: tuple[str, ...]
    polynomials: tuple[str, ...]
    lists: tuple[str, ...]
    statements: tuple[str, ...]
    endings: tuple[str, ...]
    assignment: str
    separators: tuple[str, ...]


INTEGERS = ("«I» + «I»", "«I» - «I»", "«I»*«I»", "-«I»", "(«I»)", "(«I»)^2", "2^3", "-2^2", "«N»")
CONSTANTS = ("«I»", "«I»", "«I»/5", "(«C»)*«C»", "«C» + «C»", "3^-1", "«C»/2/3", "«a»", "(«C»)^2")
TERMS = ("«P» + «C»*x", "«P» - «C»*x^3", "«P» + «C»", "(«P»)*(x + «I»)", "-(«P»)", "(«P»)/3", "«F» + x^2", "«F»")

SAGE = Grammar(
    openings=(
        "R.<x> = QQ[]",
        "R.<x> = ZZ[]",
        "R.<x> = PolynomialRing(GF(101))",
        "K = GF(1009); R = K['x']; x = R.gen()",
        "x = polygen(QQ); R = x.parent()",
        "K.<a> = GF(13^2)\nR.<x> = K[]",
        "K.<a> = GF(7^2, modulus=[1, 0, 1])\nR.<x> = K[]",
        "K.<a> = QuadraticField(-8)\nR.<x> = K[]",
        "S.<t> = QQ[]\nK.<a> = NumberField(t^3 - 2)\nR.<x> = PolynomialRing(K)",
        "K.<a> = CyclotomicField(5); R.<x> = K[]",
    ),
    integers=(
        *INTEGERS,
        *("«I» // 3", "«I» % 7", "«I» // -2", "«I» % -5", "«I»**2", "«I» ^^ 3", "«I» << 1", "«L»[1]", "«L»[-1]"),
        *("next_prime(7)", "previous_prime(11)", "(14/2) // 2", "- -«I»", "len(«L»)", "ZZ(GF(7)(«I»))", "0x1f", "0b11"),
    ),
    constants=(
        *CONSTANTS,
        "~«I»",
        "~2^2",
        "QQ(«I»)",
        "«F»(«I»)",
        "5r",
        "1e1",
        "(«I» if «N» else «I»)",
        "Mod(«I», 101)",
    ),
    polynomials=(
        *TERMS,
        *("(«P»)(x + «I»)", "«F»(x^2)", "«F»(x)", "(«P») // (x^2 + 1)", "«P» + («P») % (x^3 - 2)", "(«P») // 2"),
        *(
            "x^5 + R(«L»)",
            "R(«L» + [0]*2 + [1])",
            "«F».derivative()",
            "«F».reverse()",
            "x(x + 1)*«F»",
            "(x^7 - 1)/(x - 1)",
        ),
        *("«F».change_ring(GF(101))", "«P» + \\\n    x", "(«P»\n    - x)", "«P» + 2(x + 1)"),
    ),
    lists=("v", "[«I», «I», «I»]", "[«I»]*3", "2*[«I», 1]", "([«I»] + «L»)", "[«I» for i in range(3)]", "[1..3]"),
    statements=(
        *(
            "«N» = «I»",
            "«F» = «P»",
            "«F» = «P»",
            "v = «L»",
            "«F» += x",
            "«F» *= 2",
            "«N» //= 2",
            "«N» **= 2",
            "«N» <<= 1",
        ),
        *(
            "c, d = d, c",
            "f, g = g, f",
            "(c, d) = (d, «I»)",
            "f = g = «P»",
            "v[0] = «I»",
            "v.append(«I»)",
            "v.reverse()",
        ),
        *(
            "w = v; w[1] = 9",
            "print(«F»)",
            "«F» == «P»",
            "import os",
            "e = «F».degree()",
            "# «F» = «P»",
            "z = «F»(x=2)",
        ),
        *(
            "for i in range(2):\n    «S»",
            "for «N» in [5]: pass",
            "if c > d:\n    «S»\nelse:\n    «S»",
            "if c > d: c = 1; d = 2",
        ),
        *(
            "def change():\n    global «F»\n    «F» = x^5 + 2\nchange()",
            "def local():\n    «F» = 3\nlocal()",
            "(«N» := 4)",
        ),
        *('"""\n«F» = «P»\n"""', "s = '; «F» = x^5'", "«F» = «P»\n-x^5 + 2", "«F» = «P»  # - x", "R.<x> = GF(101)[]"),
        *(
            "S = GF(7)['x']",
            "T = PolynomialRing(QQ, 'c')",
            "exec('«N» = 8')",
            "from math import factorial as w",
            "x = x + 1",
        ),
    ),
    endings=("C = HyperellipticCurve(«P»)", "HyperellipticCurve(«F», x)", "HyperellipticCurve(«F», h=«I»).genus()"),
    assignment="{} = {}",
    separators=("\n",),
)

GP = Grammar(
    openings=(
        "\\\\ over Q",
        "\\\\ a finite field\na = Mod(t, t^2 + 1)*Mod(1, 7)",
        "\\\\ a number field\na = Mod(y, y^3 - 2)",
        "\\\\ the generator of a finite field\na = ffgen(Mod(1, 7)*(t^2 + 1), 't)",
    ),
    integers=(
        *INTEGERS,
        *("«I» \\ 3", "«I» % 7", "«I» \\ -2", "«I» % -5", "«I» \\/ 2", "«I» >> 1", "3!", "v[1]", "v[2]", "#v", "1 0"),
        *("nextprime(7)", "precprime(11)", "(14/2) \\ 2", "lift(Mod(«I», 7))", "2^2^2", "(«N» = 4)", "«N»++"),
    ),
    constants=(*CONSTANTS, "Mod(«I», 7)", "subst(«F», x, «I»)", "1e1", "if(«N», «I», «I»)"),
    polynomials=(
        *TERMS,
        *("subst(«P», x, x + «I»)", "(«P») \\ (x^2 + 1)", "«P» + («P») % (x^3 - 2)", "(«P») \\ 2", "«F»'", "(«P») % 7"),
        *("x^5 + Pol(«L»)", "x^5 + Polrev(«L»)", "x^5 + Pol(«L», x)", "Mod(1, 7)*(«P»)", "Mod(«P», 7)", "'x^5 + «C»"),
        *("«P» + \\\n x", "«P» /* + 1 */ + x", "(x^7 - 1)/(x - 1)", "polrecip(«F»)"),
    ),
    lists=("v", "[«I», «I», «I»]", "[«I», 1]*3", "([«I», 1] + [1, 2])", "vector(3, i, i)", "[1..3]", "[1, «I»]~"),
    statements=(
        *(
            "«N» = «I»",
            "«F» = «P»",
            "«F» = «P»",
            "v = «L»",
            "«F» += x",
            "«F» *= 2",
            "«N» \\= 2",
            "«N»++",
            "«N»--",
            "«N» <<= 1",
        ),
        *(
            "[c, d] = [d, c]",
            "f = g = «P»",
            "v[1] = «I»",
            "w = v; w[1] = 9",
            "print(«F»)",
            "«F» == «P»",
            "e = poldegree(«F»)",
        ),
        *("for(i = 1, 2, «F» = «F» + x)", "if(c > d, c = 1, d = 2)", "change() = «F» = x^5 + 2; «N» = 3\nchange()"),
        *(
            "idle() = 1; «F» = x^5 + 3",
            "\\\\ «F» = «P»",
            "/*\n«F» = «P»\n*/",
            "«F» = «P»\n-x^5 + 2",
            "«F» = «P» \\\\ - x",
        ),
        *(
            "{\n«F» = x^6 + «I»\n- x^5;\n«N» = 2\n}",
            "«F» =\n«P»",
            's = "; «F» = x^5"',
            'eval("«N» = 8")',
            "x = x + 1",
            "x = 'x",
        ),
    ),
    endings=("hyperelldisc(«P»)", "D = hyperelldisc([«F», x])"),
    assignment="{} = {}",
    separators=("\n", ";\n"),
)

GAP = Grammar(
    openings=('x := Indeterminate(Rationals, "x")', 'x := Indeterminate(GF(101), "x")'),
    integers=(
        *INTEGERS,
        "«I» mod 7",
        "«I» mod -5",
        "(1/2) mod 7",
        "NextPrimeInt(7)",
        "PrevPrimeInt(11)",
        "QuoInt(«I», 2)",
    ),
    constants=CONSTANTS,
    polynomials=(*TERMS, "Value(«P», x + «I»)", "«P» + («P») mod (x^3 - 2)", "«P»\n- x^5", "Derivative(«F»)"),
    lists=(),
    statements=(
        *("«N» := «I»", "«F» := «P»", "«F» := «P»"),
        *(
            "for i in [1..2] do «S»; od",
            "if c > d then\n«S»;\nelse\n«S»;\nfi",
            "# «F» := «P»;\ne := 1",
            "e := Degree(«F»)",
        ),
        "change := function() «F» := x^5 + 2; end;\nchange()",
    ),
    endings=("P := «P» + 0*(f + g + u + c + d + n);",),
    assignment="{} := {}",
    separators=(";\n",),
)


def within_the_rules(grammar: Grammar, statements: tuple[str, ...]) -> Grammar:
    """With only what the manual says is read."""
    assignments = (grammar.assignment.format("«N»", "«I»"), grammar.assignment.format("«F»", "«P»"))
    openings = tuple(opening for opening in grammar.openings if "parent" not in opening)
    parts = dict(integers=INTEGERS, constants=CONSTANTS, polynomials=TERMS, lists=("[«I», «I», «I»]",))
    return replace(grammar, openings=openings, statements=(*assignments, *statements), **parts)


PLAIN_SAGE = within_the_rules(SAGE, ("import os", "c, d = d, c", "«F» = («P»\n    - x)  # less x"))
PLAIN_GP = replace(
    within_the_rules(GP, ("«F» =\n«P»", "\\\\ a remark")),
    openings=GP.openings[:1],
)

#: For a formula by itself, whose language nothing shows.
UNMARKED = Grammar(
    openings=(),
    integers=(*INTEGERS[:-1], "«I» // 3", "«I» % 7", "«I» \\ 2", "«I»**2", "2^2^2"),
    constants=(*CONSTANTS, "~«I»", "[«I»]*3"),
    polynomials=(*TERMS[:-2], "(«P») // (x + 1)", "(«P») % (x^6 + 1)", "(«P») \\ x"),
    lists=(),
    statements=(),
    endings=(),
    assignment="",
    separators=(),
)


class Writer:
    def __init__(self, grammar: Grammar, seed: int) -> None:
        self.grammar, self.random, self.has_generator = grammar, Random(seed), False

    def draw(self, kind: str, depth: int) -> str:
        grammar, choice = self.grammar, self.random.choice
        leaves = {
            "I": str(self.random.randrange(1, 20)),
            "C": str(self.random.randrange(1, 20)),
            "P": f"x^{choice((5, 6, 7))} + {self.random.randrange(1, 9)}*x + {self.random.randrange(1, 9)}",
            "L": f"[{self.random.randrange(9)}, 2, 3]",
            "S": grammar.assignment.format(choice(POLYNOMIALS), "x^6 + x + 4"),
            "N": choice(NUMBERS),
            "F": choice(POLYNOMIALS),
            "a": "a" if self.has_generator else "2",
        }
        rules = {"I": grammar.integers, "C": grammar.constants, "P": grammar.polynomials, "L": grammar.lists}
        if kind not in rules or self.random.random() > depth / 3:
            return leaves[kind]
        return self.filled(choice(rules[kind]), depth - 1)

    def filled(self, template: str, depth: int) -> str:
        first, *others = template.split("«")
        return first + "".join(self.draw(part[0], depth) + part[2:] for part in others)

    def session(self) -> str:
        grammar, choice = self.grammar, self.random.choice
        opening = choice(grammar.openings)
        self.has_generator = "<a>" in opening or "a = " in opening
        kinds = {**dict.fromkeys(NUMBERS, "I"), **dict.fromkeys(POLYNOMIALS, "P")}
        kinds |= {"v": "L"} if grammar.lists else {}
        start = [grammar.assignment.format(name, self.draw(kind, 0)) for name, kind in kinds.items()]
        middle = [self.filled(choice(grammar.statements), 2) for _ in range(self.random.randrange(4))]
        lines = [opening, *start, *middle]
        return (
            "".join(line + choice(grammar.separators) for line in lines)
            + self.filled(choice(grammar.endings), 3)
            + "\n"
        )
