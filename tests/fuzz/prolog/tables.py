"""Random tables, static or dynamic and large enough to be indexed, with goals that search them by
any argument, group their rows, and change them during a search."""

KEYS = ["0", "1", "2", "3", "-1", "a", "b", "c", "1.5", "2.5", '"a"', "12345678901234567890",
        "f(1)", "f(2)", "f(a,b)", "g(1)", "[a]", "[b,c]"]
OPEN_KEYS = ["_", "_", "f(_)", "[_|_]", "Z"]


class Table:
    def __init__(self, random, number):
        self.random = random
        self.name = f"t{number}"
        self.keys = random.sample(KEYS, random.randint(2, len(KEYS)))
        self.is_dynamic = random.random() < 0.6
        self.is_ground = random.random() < 0.5

    def key(self):
        is_open = not self.is_ground and self.random.random() < 0.15
        return self.random.choice(OPEN_KEYS if is_open else self.keys)

    def clause(self):
        body = "" if self.is_ground else self.random.choice([""] * 12 + [" :- !", " :- fail"])
        return f"{self.name}({self.key()},{self.key()},{self.key()}){body}"

    def pattern(self, variables):
        arguments = (self.random.choice([variable, self.key()]) for variable in variables)
        return f"{self.name}({','.join(arguments)})"

    def change(self):
        pattern = self.pattern("___")
        return self.random.choice([
            f"assertz(({self.clause()}))", f"asserta(({self.clause()}))", "collect",
            f"ignore(retract({pattern}))", f"retractall({pattern})"])

    def goal(self):
        search = self.pattern("ABC")
        goals = [search, f"{self.pattern('ABC')},{self.pattern('CDE')}"]
        if self.is_ground:
            goals += [f"{collector}(A,{quantifier}{search},X)"
                      for collector in ("bagof", "setof") for quantifier in ("", "B^")]
        if self.is_dynamic:
            goals += [f"{source},{self.change()},{self.change()}"
                      for source in (search, f"clause({search},X)", f"retract({search})") * 2]
        return self.random.choice(goals)


def generate(random, number):
    """Returns some clauses, and the goals to run on them."""
    table = Table(random, number)
    clauses = [f":- dynamic({table.name}/3)."] * table.is_dynamic
    clauses += [table.clause() + "." for _ in range(random.choice([3, 10, 30, 120]))]
    return clauses, [table.goal() for _ in range(12)]
