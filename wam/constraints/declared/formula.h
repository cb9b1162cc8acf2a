// Formulas: a constraint's test as a tree. That is only a quicker way to the answer that its
// clauses or its lambda would give, and where it cannot tell, they are asked.
#pragma once

#include "constraints/propagators/exact/tree.h"

// The test that one of a list of clauses holds.
NodeIndex clauses_formula(Builder *b, Cell clauses);
// The test that the text of a Lisp lambda makes of these arguments.
NodeIndex lambda_formula(Builder *b, Text text, const NodeIndex *arguments, size_t count);
