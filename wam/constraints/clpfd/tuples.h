// tuples_in/2.
#pragma once

#include "core/terms/term.h"

// The constraint as a formula of equations, which can be reified.
Cell tuples_formula(Machine *m, Cell tuples, Cell relation);
