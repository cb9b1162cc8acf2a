"""Random calls of built-ins. Most arguments are of the right kind, and at most one is not."""

KINDS = {
    "atom": ["a", "ab", "abab", "''", "'é€'", "'A b'", "'12'", "'-1.5'", "'a,b'", "','", "b"],
    "char": ["a", "'A'", "'é'", "'1'", "' '", "'_'", "'.'", "'('", "'É'", "f"],
    "string": ['"a"', '"ab"', '""', '"é€"', '" a  b "', '"12"', '"a,b,,c"', '","', '" "', '", "'],
    "count": ["0", "1", "2", "3"],
    "integer": ["0", "1", "-1", "2", "7", "-7", "97", "1152921504606846975",
                "-1152921504606846976", "9223372036854775808", "-123456789012345678901234567890"],
    "float": ["0.0", "-0.0", "1.0", "0.5", "-2.5", "7.25", "1.0e10", "1.0e300",
              "1152921504606846976.0"],
    "codes": ["[97]", "[97,98]", "[49,50]", "[233,8364]", "[32,49]", "[45,49,46,53]"],
    "chars": ["[a]", "[a,b]", "['1','2']", "['é']", "['0',x,f]"],
    "compound": ["f(a)", "g(a,b)", "g(1,f(2))", "f(X)", "g(X,Y)", "g(X,X)", "g(Y,f(X))", "a-1"],
    "list": ["[]", "[a]", "[b,a,b]", "[2,1.0,1,a,f(x)]", "[1,2]", "[g(b,1),g(a,2),g(b,0)]"],
    "pairs": ["[]", "[b-1,a-2,b-0]", "[1-a,1.0-b]"],
    "parts": ["[a,b]", "[a,1,2.5]", '["s",é]', "[]", "[X,b]", "[a|X]", "[X,Y]"],
    "order": ["@<", "@>", "@=<", "@>="],
    "type": ["alpha", "alnum", "csym", "csymf", "digit", "digit(X)", "space", "white", "punct",
             "graph", "upper", "lower", "upper(X)", "lower(X)", "to_lower(X)", "to_upper(X)",
             "xdigit(X)", "end_of_line", "ascii", "period", "quote", "cntrl", "print"],
    "wrong": ["_", "f(a)", "-1", "1.5", "a", '"s"', "[a|_]", "[a|b]", "[f(a)]", "[_]", "7"],
}
KINDS["number"] = KINDS["integer"] + KINDS["float"]
KINDS["atomic"] = KINDS["atom"] + KINDS["string"] + ["12", "-1.5"]
KINDS["ground"] = KINDS["atomic"] + KINDS["number"] + KINDS["list"][1:]
KINDS["term"] = KINDS["compound"] * 3 + ["X", "Y", "a", "1", '"s"', "1.0"]

# An argument marked ? is often left unbound.
SIGNATURES = """
    atom_length atomic ?count; string_length atomic ?count; atom_codes ?atomic ?codes;
    atom_chars ?atomic ?chars; char_code ?char ?count; number_codes ?number ?codes;
    number_chars ?number ?chars; atom_number atom ?number; number_string ?number ?string;
    atom_string ?atomic ?string; name ?atomic ?codes; string_chars ?atomic ?chars;
    string_codes ?atomic ?codes; string_to_atom ?string ?atom; text_to_string atomic ?string;
    atom_concat ?atomic ?atomic ?atom; string_concat ?atomic ?atomic ?atomic;
    atomic_list_concat parts ?atom;
    atomic_list_concat ?parts atomic ?atomic; split_string string string string ?list;
    sub_atom atomic ?count ?count ?count ?atom; sub_string atomic ?count ?count ?count ?string;
    string_code count string ?integer; upcase_atom atomic ?atom; downcase_atom atomic ?atom;
    string_upper atomic ?string; string_lower atomic ?string; char_type char type;
    code_type char type; functor ?term ?atom ?count; arg ?count compound ?term; =.. ?term ?list;
    compound_name_arguments ?compound ?atom ?list; compound_name_arity ?compound ?atom ?count;
    copy_term term ?term; term_variables term ?list; unify_with_occurs_check term term;
    subsumes_term term term; =@= term term; ?= term term; compare ?order ground ground;
    sort list ?list; msort list ?list; keysort pairs ?pairs; sort count order list ?list;
    length ?list ?count; memberchk ?term list; numbervars term count ?count;
    succ ?integer ?integer; plus ?integer ?integer ?integer; between integer integer ?integer;
    divmod integer integer ?integer ?integer"""
SIGNATURES = [signature.split() for signature in SIGNATURES.split(";")]

UNARY = """- + abs sign float integer floor ceiling round truncate float_integer_part
    float_fractional_part sqrt sin cos atan exp log asin acos sinh tanh \\ msb""".split()
BINARY = "+ - * / // mod rem div min max gcd /\\ \\/ xor atan2 copysign".split()
GROWING = "** ^ << >>".split()


def builtin_call(random):
    name, *kinds = random.choice(SIGNATURES)
    arguments = [variable if kind[0] == "?" and random.random() < 0.6
                 else random.choice(KINDS[kind.lstrip("?")])
                 for variable, kind in zip("ABCDE", kinds)]
    is_wrong = random.random() < 0.2
    if is_wrong:
        arguments[random.randrange(len(kinds))] = random.choice(KINDS["wrong"])
    return f"{name}({','.join(arguments)})" + " /* wrong */ " * is_wrong


def evaluation(random):
    """The operands are in variables or written out, which a compiler treats differently."""
    x, y = (random.choice(KINDS["number"]) for _ in range(2))
    name = random.choice(UNARY + BINARY * 2 + GROWING * 2 + ["<", "=:=", ">="] * 2)
    if name in GROWING:
        y = random.choice(["0", "1", "2", "-1", "-2", "3", "60", "64", "0.5", "-1.0"])
    left, right = random.choice(["X", x]), random.choice(["Y", y])
    binary = name not in UNARY or (name in BINARY and random.random() < 0.7)
    term = f"{name}({left},{right})" if binary else f"{name}({left})"
    return f"member(X/Y,[({x})/({y})])," + (term if name in ("<", "=:=", ">=") else f"A is {term}")


def generate(random, _number):
    """Returns no clauses, and one goal."""
    return [], [random.choice([builtin_call, builtin_call, evaluation])(random)]
