// Records: copies of terms that live off the heap.
#pragma once

#include "machine.h"

// Copies a term, with its sharing and cycles. With `constraints`, domains, delay records and
// attributes are copied too; without, such variables become ordinary ones. Release it with free().
Record *record_term(Machine *m, Cell term, bool constraints);
// Builds a fresh copy on the heap.
Cell recall_term(Machine *m, const Record *record);
// Copies a term from heap to heap.
Cell copy_term(Machine *m, Cell term, bool constraints);
