"""The differences from SWI-Prolog that docs/differences.md lists, as the comparison meets them."""
import re

REFUSED = r"!(type_error|'instantiation_error'|domain_error|representation_error)"
WRONG = r".*/\* wrong \*/"

# A goal, SWI-Prolog's line and FIDO's line that match a row's three patterns are explained.
ROWS = [
    # Arithmetic
    ("", REFUSED + "|!cyclic", r"!type_error\['evaluable',"),
    (r".* is (\*\*|\^)\(", r"v\[[01],", r"v\[[01]\.0"),
    (r".* is \^\(", r"v\[", r"!type_error\['float'"),
    (r".* is copysign\(", r"v\[-?\d+,", r"v\["),
    (r".* is (atan2|log)\(", r"v\[0\.0|!evaluation_error", r"!evaluation_error\['undefined'"),
    # The name of a list cell, and compound terms without arguments
    ("", r".*'\[\|\]'", r".*'\.'"),
    ("compound_name_", "", r"!domain_error\['compound_non_zero_arity'"),
    # Arguments of the wrong kind
    (WRONG, "", REFUSED),
    (r"(\w*string\w*|\w+case_atom|name|atom_chars|atom_codes|compound_name_arguments)\("
     + WRONG, REFUSED, ""),
    (r"sort\(|compare\(@", "$|" + REFUSED, REFUSED),
    # Text
    (r"atomic_list_concat\(\[\],", "$", r"v\["),
    (r"(char|code)_type\(.*,_\)", r"v\[|$", r"v\[|$"),
    (r"string_(codes|chars)\(" + WRONG, r"v\[", "$"),
]


def explains(goal, swi, fido):
    """Only the ends of the lines, from the first item that differs, are looked at."""
    swi, fido = swi.split(" "), fido.split(" ")
    while swi and fido and swi[0] == fido[0]:
        del swi[0], fido[0]
    texts = goal, " ".join(swi), " ".join(fido)
    return any(all(map(re.match, row, texts)) for row in ROWS)
