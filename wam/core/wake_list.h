// The wake list, and all else that the emulator knows of constraints.
#pragma once

#include "core/terms/cell.h"

typedef struct Delay Delay;

// Delay records wait in order of arrival, at three levels. Adding one sets m->trigger to NULL.
typedef enum { CHEAP, COSTLY, GOAL, LEVELS } Level;

// A zeroed wake list is empty. A nested query sets the list aside by copying it.
typedef struct {
  Delay *first[LEVELS], *last[LEVELS];
  struct Var *first_bound, *last_bound; // bound Vars whose watchers have yet to hear of it
  Delay *running;                       // the constraint that is making changes, or NULL
  struct Var *emptied;                  // the domain that it has just emptied, or NULL
  uint64_t round;                       // counts the calls of propagate()
} WakeList;

// Unifies an unbound VAR with a dereferenced term that is no REF and not the variable itself.
bool bind_special(Machine *m, Cell variable, Cell value);
// Runs the C propagators on the wake list until none is left. False if one fails.
bool propagate(Machine *m);
// Empties the goal level into a conjunction of module-qualified goals, or returns 0.
Cell take_woken_goals(Machine *m);
// Forgets what is waiting. It is called on failure, before the trail is undone, and on a throw,
// before the ball is copied.
void clear_wake_list(Machine *m);
