// The busy WAM of chapter 6. It wakes a constraint whenever one of its variables is touched, and
// the constraint's own code then finds out whether it can fire:
//
//   ne/2:  fire_true  count_0  fdomain 1 ne/2 2  fdomain 2 ne/2 2  forward_nofire_proceed
//          2-consistent (1 2) (lambda (x y) (/= x y))  proceed!
//
// Nothing here runs unless the flag `engine` is `busy`, or a listing holds these instructions.
#pragma once

#include "core/procedure.h"

typedef struct {
  bool fire;      // FIRE: no argument has ruled out firing
  size_t count;   // COUNT: of the domain variables
  Delay *record;  // DLYRCRD, or NULL
  bool woken;     // the record is there because mcallifactive called it
  uint64_t stamp; // when it was set: it is void after backtracking or a collection
} BusyRegisters;

BusyRegisters *busy_registers(Machine *m);

bool is_engine_busy(Machine *m);
// Gives a declared procedure the code above, with the body that the compiler has made if any.
void assemble_busy(Machine *m, Procedure *procedure);

// The instructions fdomain and fground.
void test_domain(Machine *m, const Instr *i, Cell term);
void test_ground(Machine *m, const Instr *i, Cell term);
// Ends the test of the firing conditions. Returns whether the body is to run.
bool decide_firing(Machine *m, bool fires, bool dies);
// Loads the arguments of a leaf of a goal tree. Returns its code, or NULL if the record is dead.
const Instr *enter_record(Machine *m, Cell leaf);
// Empties WAKE, and returns the goal tree that it held, or [].
Cell take_goal_tree(Machine *m);
// The procedure that calls each leaf of a goal tree, and of the trees that this wakes.
Procedure *xcall_procedure(Machine *m);
