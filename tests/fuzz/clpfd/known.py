"""The differences from SWI-Prolog that docs/differences.md lists, as the comparison meets them."""
import re

NO_TRUTH = "domain_error(clpfd_reifiable_expression"


def reason(kind, difference, goal, options, swi, fido):
    """Why this difference is expected, or None."""
    if difference == "not finished by SWI-Prolog":
        return difference
    if difference == "order" and re.search(r"ffc.*\(" if kind == "order" else
                                           r"(ffc?|min|max)[],]|bisect", options):
        return "in another order after other pruning"
    if difference == "order" and "(" in options and (kind == "unbounded" or "ff" in options):
        return "in another order among answers of one cost"
    if difference == "error" and kind == "errors":
        return "with another verdict on a wrong argument"
    if difference == "error" and NO_TRUTH in f"{swi}{fido}":
        return "with a truth that is not 0 or 1"
    if difference in ("answers", "error") and re.search(r"\^\([^,]*,(\(-|[A-D])", goal):
        return "with a power whose exponent may be negative"
    if difference == "pruning" and any(map(repeats_a_variable, constraints(goal))):
        return "pruned less where a constraint has a variable twice"
    return None


def constraints(goal):
    """Generated goals have a space after a comma only between constraints."""
    return goal.split(", ")


def repeats_a_variable(constraint):
    variables = re.findall(r"\b[A-D]\b", constraint)
    return len(set(variables)) < len(variables)
