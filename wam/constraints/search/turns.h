// Which kind of run is next.
//
// No way of searching wins on all problems, so the kinds take turns. Each has a clock, which runs
// as it works, and more slowly the more it promises. The one that is furthest behind goes next.
// Time is counted as work, so a search is the same on every machine.
#pragma once

#include "constraints/search/search.h"

typedef struct {
  double work, clock;
  double owed; // the work of its last run, which moves the clock by what it promises at the time
  double last_win; // the total when this kind last found a solution
  double conflicts;
  double lessons, levels, depths; // sums over its recent conflicts
} Account;

typedef struct {
  Account accounts[RUN_KINDS];
  double now;                    // the clock of the last to have a turn
  double total;                  // the work of all runs that have ended
  double plain_left, cores_left; // the work that those runs seem to need still
} Turns;

void open_turns(Turns *t, const Search *s);
void count_lesson(Turns *t, const Search *s, Lesson lesson);
// Charges the run that is ending.
void end_turn(Turns *t, const Search *s, double work);
bool is_available(const Search *s, RunKind kind);
RunKind next_turn(Turns *t, const Search *s);
// How much work a kind gets, for each unit that the search's usual kind does.
double promise(const Turns *t, const Search *s, RunKind kind);
