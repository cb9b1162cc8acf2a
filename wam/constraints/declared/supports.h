// Seeking supports: the consistency algorithm of section 9.1, for any test.
#pragma once

#include "constraints/declared/relation.h"

// Trying this many values is quicker than solving for them.
enum { FEW_VALUES = 16 };

// Residual supports: for an argument and its value, the tuple that last supported it. They are only
// hints, so they are not trailed, and two of them may share a place.
typedef struct {
  size_t mask;
  int64_t tuples[]; // each is a word that is 1 once it is used, and a value for each argument
} Residues;

// The bytes that suit an instance. Give zeroed memory of that size to prepare_residues().
size_t residue_bytes(const Instance *instance);
Residues *prepare_residues(void *memory, const Instance *instance);

// Keeps the values that are part of a tuple that holds. False is a conflict. Without residues, it
// makes its own. It throws a resource error rather than search a hopelessly large product.
bool keep_supported(Machine *m, Instance *instance, Residues *residues);
// The tuples that hold, as a table in scratch memory.
Table *tabulate(Machine *m, Instance *instance);
// The number of tuples.
double product_of(const Instance *instance);
