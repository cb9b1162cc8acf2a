// Helpers: Vars that stand for a part of an expression or a formula, and that no program can see.
//
// Some records define a helper, as a total function of other Vars, and one record reads it. If that
// one dies without having narrowed it, the others say nothing any more, and die too. So a formula
// that holds leaves none of its parts alive.
#pragma once

#include "constraints/domains/delay.h"

// It has one more raw word than a Var, which says whether it still is one.
Var *new_helper(Machine *m, int64_t min, int64_t max);
INLINE bool is_helper(const Var *x) {
  return header_raw(header_of(x)) > VAR_RAW && *(const Word *)(x + 1) && !is_fixed(x);
}
// For a Var that gets a second reader. Backtracking does not undo this.
INLINE void share_var(Var *x) {
  if (is_helper(x)) *(Word *)(x + 1) = false;
}

// Kills what defines a helper, since its reader is dying.
void release_helper(Machine *m, const Delay *reader, Var *x);
// The same for all those of a record that links to Vars alone.
INLINE void release_helpers(Machine *m, const Delay *reader) {
  for (size_t n = 0; n < link_count(reader); n++)
    if (is_helper(delay_vars(reader)[n])) release_helper(m, reader, delay_vars(reader)[n]);
}
