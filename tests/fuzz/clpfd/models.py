"""Random conjunctions of constraints on a few variables, with random options for labeling."""

RELATIONS = ["#=", "#=", "#\\=", "#<", "#>", "#=<", "#>="]
CONNECTIVES = ["#/\\", "#\\/", "#\\", "#==>", "#<==", "#<==>"]
OPERATORS = "+ + + - - * * // div mod rem ^ min max".split()
WRONG = ["a", "1.5", "f(A)", "_", "[a]", "[A|_]", "[A+1]", "[[a]]", "[_]", '"s"', "[1|b]"]


def listed(items):
    return f"[{','.join(map(str, items))}]"


class Model:
    def __init__(self, random, kind):
        self.random = random
        self.variables = "ABCD"[: random.randint(2, 3 if kind == "unbounded" else 4)]
        self.low = self.pick(-4, -2, 0, 1, 1)
        self.high = self.low + self.pick(2, 3, 4, 5, 7 if len(self.variables) < 4 else 3)

    def pick(self, *choices):
        return self.random.choice(choices)

    def several(self, make, low, high=None):
        return listed(make() for _ in range(self.random.randint(low, high or low)))

    def constant(self):
        return self.random.randint(self.low, self.high)

    def variable(self):
        return self.pick(*self.variables)

    def leaf(self):
        return self.variable() if self.random.random() < 0.7 else f"({self.constant()})"

    def leaves(self):
        if self.random.random() < 0.6:
            count = self.random.randint(2, len(self.variables))
            return self.random.sample(self.variables, count)
        return [self.leaf() for _ in range(self.random.randint(1, 4))]

    def domain(self):
        values = [self.constant() for _ in range(5)]
        return self.pick(f"({self.low})..({self.high})", f"({self.low})..({self.high})",
                         f"({min(values)})..({max(values)})", " \\/ ".join(map(str, values)))

    def open_domain(self):
        a, b = self.constant(), self.constant()
        return self.pick(f"({a})..sup", f"inf..({a})", "inf..sup", f"inf..({a}) \\/ ({b})..sup",
                         "0..sup", "1..sup", "(-100)..1000", self.domain())

    def expression(self, depth):
        if depth == 0 or self.random.random() < 0.3:
            return self.leaf()
        a, b, name = self.expression(depth - 1), self.expression(depth - 1), self.pick(*OPERATORS)
        if name == "^":
            a, b = self.leaf(), self.pick(2, 2, 3, self.leaf())
        return self.pick(*[f"{name}({a},{b})"] * 7, f"abs({a})", f"-({a}+0)")

    def relation(self):
        left, right = self.expression(self.pick(0, 1, 1, 2)), self.expression(self.pick(0, 0, 1))
        return f"{left} {self.pick(*RELATIONS)} {right}"

    def formula(self, depth=2):
        if depth == 0:
            return self.pick(*[self.relation()] * 6, f"{self.variable()} in {self.domain()}",
                             self.variable(), self.pick(0, 1))
        a, b = (self.formula(self.random.randrange(depth)) for _ in range(2))
        return self.pick(*[f"({a}) {self.pick(*CONNECTIVES)} ({b})"] * 5, f"#\\ ({a})")

    def simple(self):
        """A constraint that both systems prune alike, so that they search the same tree."""
        x, y = self.random.sample(self.variables, 2)
        return self.pick(f"{x} #\\= {y}", f"{x} #\\= {y} + {self.pick(1, 2)}", f"{x} #=< {y}",
                         f"{x} #\\= {self.constant()}", f"abs({x} - {y}) #\\= {self.pick(1, 2)}",
                         f"all_different({listed(self.random.sample(self.variables, 2))})",
                         f"all_different({listed(self.variables)})")

    def automaton(self, items):
        arcs = [f"arc({self.pick(*'pqr')},{self.constant()},{self.pick(*'pqr')}" for _ in range(9)]
        nodes = self.pick("[source(p),sink(q)]", "[source(p),source(q),sink(p),sink(r)]")
        if self.random.random() < 0.5:
            return f"automaton({items},{nodes},{listed(arc + ')' for arc in arcs)})"
        arcs = listed(arc + self.pick(")", ",[N+1])", ",[0])") for arc in arcs)
        return f"automaton({items},_,{items},{nodes},{arcs},[N],[0],[{self.variable()}])"

    def cardinality(self, items, count):
        keys = self.random.sample(range(self.low, self.high + 1), 3)
        pairs = listed(f"({key})-{self.pick('_', 0, 1, 1, 2, self.variable())}" for key in keys)
        costs = self.several(lambda: self.several(self.constant, 3), count)
        options = self.pick("", "", ",[consistency(value)]", f",[cost({self.variable()},{costs})]")
        return f"global_cardinality({items},{pairs}{options})"

    def global_constraint(self):
        leaves = self.leaves()
        items, count, relation = listed(leaves), len(leaves), self.pick(*RELATIONS)

        def size():
            return self.pick(1, 1, 2, 3, self.variable() if self.low > 0 else 2)

        return self.pick(
            lambda: f"all_different({items})", lambda: f"all_distinct({items})",
            lambda: f"sum({items},{relation},{self.expression(1)})",
            lambda: f"scalar_product({self.several(self.constant, count)},{items},{relation},"
                    f"{self.leaf()})",
            lambda: f"element({self.leaf()},{items},{self.leaf()})",
            lambda: f"tuples_in([{items}],"
                    f"{self.several(lambda: self.several(self.constant, count), 1, 12)})",
            lambda: self.cardinality(items, count), lambda: self.automaton(items),
            lambda: f"circuit({items})",
            lambda: f"serialized({items},{self.several(lambda: self.pick(0, 1, 1, 2, 3), count)})",
            lambda: f"cumulative({listed(f'task({s},{size()},_,{size()},_)' for s in leaves)},"
                    f"[limit({self.pick(1, 2, 3)})])",
            lambda: f"disjoint2({listed(f'r({x},{size()},{self.leaf()},{size()})' for x in leaves)})",
            lambda: f"lex_chain([{items},{self.several(self.leaf, count)}])",
            lambda: f"chain({items},{self.pick('#=', '#<', '#>', '#=<', '#>=')})",
            lambda: f"zcompare({self.pick('(<)', '(=)', '(>)', '_')},{self.leaf()},{self.leaf()})",
        )()

    def constraint(self):
        return self.pick(*[self.relation] * 3, self.formula, self.formula,
                         lambda: f"{self.variable()} = {self.leaf()}")()

    def options(self):
        options = [self.pick("", "leftmost", "ff", "ffc", "min", "max"),
                   self.pick("", "up", "down"), self.pick("", "step", "enum", "bisect")]
        for _ in range(self.pick(0, 0, 0, 1, 1, 2)):
            cost = f"{self.variable()} {self.pick('+', '-', '*')} {self.leaf()}"
            options.append(f"{self.pick('min', 'max')}({self.pick(cost, self.variable())})")
        return listed(filter(None, options))

    def wrong_call(self):
        name, *arguments = self.pick(*CALLS)
        arguments[self.random.randrange(len(arguments))] = self.pick(*WRONG)
        return f"{name}({','.join(arguments)})"


CALLS = [call.split() for call in """
    in A 1..3; ins [A,B] 1..3; #= A B+1; #< A 2; #\\= A B; #<==> A B; #\\/ A B; #\\ A; #==> A B;
    sum [A,B] #= 3; scalar_product [1,2] [A,B] #= 3; all_different [A,B]; all_distinct [A,B];
    element A [1,2] B; tuples_in [[A,B]] [[1,2]]; global_cardinality [A,B] [1-1,2-1]; circuit [A,B];
    serialized [A,B] [1,1]; cumulative [task(A,1,_,1,_)] [limit(1)]; disjoint2 [r(A,1,B,1)];
    lex_chain [[A],[B]]; chain [A,B] #<; zcompare _ A B; transpose [[A],[B]] _; label [A,B];
    labeling [ff] [A,B]; indomain A; fd_dom A _; fd_inf A _; fd_sup A _; fd_size A _;
    automaton [A] [source(p),sink(p)] [arc(p,1,p)]""".split(";")]
KINDS = ["arithmetic", "unbounded", "globals", "order", "errors"]


def generate(random, kind):
    """Returns the variables, the goal that constrains them, and the options."""
    model = Model(random, kind)
    domain = model.open_domain if kind == "unbounded" else model.domain
    goals = [f"{variable} in {domain()}" for variable in model.variables]
    if kind == "errors":
        return "[]", ", ".join(goals + [model.wrong_call()]), "[]"
    make = {"globals": model.global_constraint, "order": model.simple}.get(kind, model.constraint)
    goals += [make() for _ in range(random.randint(1, 5 if kind == "order" else 2))]
    if kind == "globals" and random.random() < 0.3:
        goals.append(model.constraint())
    elif kind != "globals" and random.random() < 0.3:
        random.shuffle(goals)
    return listed(model.variables), ", ".join(goals), model.options()
