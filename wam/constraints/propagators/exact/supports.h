// Exact consistency and entailment for any comparison of integers.
#pragma once

#include "constraints/propagators/exact/tree.h"

typedef enum { BY_DOMAINS, BY_INTERVALS } Reasoning;

// The literal is true just if the sum plus the tree's value stands in the relation to 0. The slots
// of the tree are the addends' Vars. It is read with 0 for each whose factor is not INNER.
//
// This prunes only while that is affordable, so another record must enforce the same.
bool post_supports(Machine *m, Cell goal, Linear l, const Tree *tree, Reasoning reasoning,
                   BoolLiteral truth);
