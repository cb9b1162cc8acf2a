"""Random programs of a few procedures, which all end: a procedure calls only earlier ones, or
itself on the tail of a list."""

VARIABLES = "ABCDEF"
CONSTANTS = ["0", "1", "2", "3", "a", "b", "[]", "1", "a", "2.5", '"s"', "12345678901234567890"]
TESTS = [f"{name}({{0}})" for name in "var nonvar integer number atomic compound is_list".split()]
TESTS.append("(atom({0}),{0}\\==[])")  # [] is no atom in SWI-Prolog
COMPARISONS = ["<", ">", "=<", ">=", "=:=", "=\\="]


class Program:
    def __init__(self, random, number):
        self.random = random
        self.prefix = f"p{number}"
        self.procedures = []
        self.clauses = []
        self.variables = VARIABLES[: self.pick(2, 4, 6, 6)]
        self.variable_share = self.pick(0.3, 0.5, 0.8)
        for _ in range(random.randint(1, 4)):
            self.add_procedure()

    def pick(self, *choices):
        return self.random.choice(choices)

    def variable(self):
        return self.random.choice(self.variables)

    def term(self, depth=2):
        if self.random.random() < self.variable_share:
            return self.variable()
        kind = self.random.random()
        if kind < 0.1:
            return "_"
        if kind < 0.6 or depth == 0:
            return self.random.choice(CONSTANTS)
        shape = self.pick("f({})", "g({},{})", "[{}|{}]", "[{},{}]", "[{}]")
        return shape.format(self.term(depth - 1), self.term(depth - 1))

    def terms(self, count):
        return ",".join(self.term() for _ in range(count))

    def expression(self, variable, depth=2):
        """Only one variable occurs, since systems evaluate arguments in different orders."""
        if depth == 0 or self.random.random() < 0.4:
            return self.pick(variable, variable, "0", "1", "2", "7", "1152921504606846975")
        left, right = (self.expression(variable, depth - 1) for _ in range(2))
        return self.pick("({}+{})", "({}-{})", "({}*{})", "({}/2)", "(-({}))", "abs({})",
                         "({}+0.5)", "(truncate({}) mod 3)", "(truncate({})//2)",
                         "min({},{}+0.25)").format(left, right)

    def arithmetic(self):
        x = self.variable()
        left = self.pick(f"{self.term(0)} is", f"{self.variable()} is",
                         f"{self.expression(x, 1)} {self.pick(*COMPARISONS)}",
                         f"{x} {self.pick(*COMPARISONS)}")
        guard = self.pick(f"number({x}),", f"number({x}),", f"member({x},[0,1,2]),", "")
        return f"({guard}{left} {self.expression(x)})"

    def call(self):
        if not self.procedures:
            return f"member({self.term(1)},[{self.terms(2)}])"
        name, arity = self.random.choice(self.procedures)
        return self.pick(*["{}({})"] * 5, "call({},{})").format(name, self.terms(arity))

    def simple_goal(self):
        x, y, v = self.term(), self.term(), self.variable()
        return self.pick(
            *[self.call] * 8, *[self.arithmetic] * 4,
            *[lambda: f"{v}={x}"] * 4, *[lambda: "!"] * 3, *[lambda: f"note({x})"] * 3,
            lambda: f"{x}={y}", lambda: f"{x}\\={y}", lambda: f"{v}=={x}", lambda: f"{x}\\=={y}",
            lambda: self.pick(*TESTS).format(v), lambda: self.pick(*TESTS).format(x),
            lambda: f"between(1,2,{self.pick('_', 'I')})", lambda: f"member({v},[{x},{y}])",
            lambda: self.pick("true", "true", "fail", f"(copy_term_nat({x},T0),throw(t(T0)))"),
            *[lambda: "collect"] * 2, *[lambda: f"avoid({v},{self.pick(*CONSTANTS)})"] * 2,
            lambda: f"mirror({v},{self.variable()})",
            lambda: self.pick("b_setval(global,{})", "b_getval(global,{})").format(x),
            lambda: f"copy_term_nat({x},{v})", lambda: f"ordered({x},{y})",
            lambda: f"arg({self.pick(1, 2, 'J')},g({x},{y}),{v})",
            lambda: f"(nonvar({v}),{v}\\=[_|_],functor({v},_,{self.term(0)}))",
            lambda: self.pick("fact({},{})", "retract(fact({},{}))").format(x, y),
            lambda: f"(acyclic_term({x}),{self.pick('asserta', 'assertz')}(fact({x},c)))",
        )()

    def goal(self, depth):
        if depth == 0 or self.random.random() < 0.6:
            return self.simple_goal()
        shape = self.pick(
            "({a};{b})", "({a};{b})", "({a};{b};{c})", "({a}->{b};{c})", "({a}->{b};{c})",
            "({g}->{b};{c})", "({g}->{a};{h}->{b};{c})", "({a}->{b})", "({a}*->{b};{c})",
            "(\\+ ({a}))", "(\\+ \\+ ({a}))", "call(({a}))", "once(({a}))", "ignore(({a}))",
            "forall(({a}),({b}))", "(findall(C{n},({a},copy_term_nat({x},C{n})),L{n}),L{n}={v})",
            "catch(({a}),t({x}),({b}))", "catch(({a}),error(_,_),({b}))")
        a, b, c = (self.body(depth - 1) for _ in range(3))
        return shape.format(a=a, b=b, c=c, g=self.simple_goal(), h=self.simple_goal(),
                            x=self.term(1), v=self.variable(), n=self.random.randrange(10 ** 9))

    def body(self, depth):
        return ",".join(self.goal(depth) for _ in range(self.pick(1, 1, 2, 2, 3, 4)))

    def add_procedure(self):
        name, arity = f"{self.prefix}_{len(self.procedures)}", self.random.randint(1, 4)
        if self.random.random() < 0.15:
            rest = [self.terms(arity) for _ in range(4)]
            self.clauses += [
                f"{name}_loop([],{rest[0]}).",
                f"{name}_loop([A|T],{rest[1]}):-{self.body(1)},{name}_loop(T,{rest[2]}).",
                f"{name}({rest[3]}):-{name}_loop([{self.terms(3)}],{rest[3]})."]
        else:
            for _ in range(self.pick(1, 2, 2, 3, 3, 4, 6)):
                body = self.pick("", " :- " + self.body(1), " :- " + self.body(2),
                                 f" :- {self.arithmetic()},{self.pick('!,', '')}{self.body(1)}")
                self.clauses.append(f"{name}({self.terms(arity)}){body}.")
        self.procedures.append((name, arity))

    def goals(self):
        for name, arity in self.procedures[-2:]:
            yield f"{name}({','.join(VARIABLES[:arity])})"
            yield f"{name}({self.terms(arity)})"
            yield f"avoid(A,1),mirror(B,C),{name}({self.terms(arity)})"
            yield f"{name}({','.join(self.pick('0', '1', '2', 'a', 'A') for _ in range(arity))})"


def generate(random, number):
    """Returns some clauses, and the goals to run on them."""
    program = Program(random, number)
    return program.clauses, list(program.goals())
