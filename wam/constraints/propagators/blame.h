// Whom the errors of posting name.
#pragma once

#include "core/errors.h"
#include "core/procedure.h"

// Has errors name a goal of library(clpfd), rather than the private built-in that does its work.
INLINE void blame(Machine *m, Cell goal) {
  m->builtin = find_procedure(m, ATOM("clpfd"), functor_of(need_callable(m, goal)));
}
