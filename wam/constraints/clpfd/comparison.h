// Posting a comparison whose sides have been read, in its normal form.
#pragma once

#include "constraints/clpfd/expression.h"

// Posts a constraint as library(clpfd) does, where X - Y = 0 unifies the two.
bool post_relation(Machine *m, Cell goal, Linear l);
// The literal is true just if the reader's sum has a value, which stands in the relation to 0.
bool post_reading(Reader *r, Relation relation, BoolLiteral truth);
// If the condition is true, that is so; or with `negated`, it is not.
bool post_consequence(Reader *r, Relation relation, bool negated, BoolLiteral condition);
