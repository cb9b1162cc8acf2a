"""Random CHR programs. Each body notes that it ran, which also ends a program that would go on."""

BINDINGS = ["A = 1", "B = 2", "C = 1", "A = B", "B = C", "C = A", "A = f(_)"]


class Rules:
    def __init__(self, random, number):
        self.random = random
        self.constraints = [(f"{name}{number}", random.choice([0, 1, 1, 2, 2]))
                            for name in "pqr"[: random.randint(2, 3)]]
        self.is_ground = random.random() < 0.3

    def pick(self, *choices):
        return self.random.choice(choices)

    def constraint(self, terms):
        name, arity = self.pick(*self.constraints)
        return name + (f"({','.join(self.pick(*terms) for _ in range(arity))})" if arity else "")

    def rule(self, number):
        heads = [self.constraint([*"XXXYYZ", "_", "1", "f(X)"]) for _ in range(self.pick(1, 2, 2, 3))]
        known = [variable for variable in "XYZ" if variable in "".join(heads)]
        terms = known * 2 + ["1", "2"]
        x, y = self.pick(*terms), self.pick(*terms)
        guard = self.pick("true", "true", "true", f"{x} \\== {y}", f"nonvar({x})",
                          f"integer({x}), integer({y}), {x} < {y}")
        body = [f"note(r({','.join([str(number), *known])}))"]
        body += [self.step(terms) for _ in range(self.pick(0, 0, 1, 1, 2))]
        if len(heads) > 1 and self.random.random() < 0.15:
            heads[self.random.randrange(len(heads))] += " # passive"
        kept = self.random.randint(0, len(heads))
        left = " \\ ".join(", ".join(part) for part in (heads[:kept], heads[kept:]) if part)
        return f"{left} {'==>' if kept == len(heads) else '<=>'} {guard} | {', '.join(body)}."

    def step(self, terms):
        binding = f"{self.pick(*terms)} = {self.pick(*terms)}"
        return self.pick(*[self.constraint(terms)] * 8, f"({self.constraint(terms)} ; true)",
                         *[f"ignore(unify_with_occurs_check({binding.replace(' =', ',')}))"]
                         * (0 if self.is_ground else 4))

    def goal(self):
        terms = ["1", "2", "3", "f(1)"] if self.is_ground else [*"AABBC", "1", "2", "f(A)"]
        shapes = [name + (f"({','.join('_' * arity)})" if arity else "")
                  for name, arity in self.constraints]
        steps = [self.step(terms) for _ in range(self.random.randint(2, 6))]
        if not self.is_ground:
            steps += [f"ignore({self.pick(*BINDINGS)})" for _ in range(2)]
        return f"{', '.join(steps)}, note_store([{','.join(shapes)}])"


def generate(random, number):
    """Returns a program, and the goals to run on it."""
    rules = Rules(random, number)
    declared = ", ".join(f"{name}/{arity}" for name, arity in rules.constraints)
    clauses = [":- use_module(library(chr)).", f":- chr_constraint {declared}."]
    clauses += [rules.rule(n) for n in range(random.randint(1, 4))]
    return clauses, [rules.goal() for _ in range(8)]
