// Large-neighbourhood search: keep most of the best solution, and search the rest.
//
// What is kept becomes a run's assumptions, which are ordinary decisions. So all that such a run
// learns holds everywhere, and the search stays complete.
#pragma once

#include "constraints/search/search.h"

typedef struct Neighbourhoods Neighbourhoods;

typedef enum {
  IMPROVED,
  EXHAUSTED, // there is nothing better in it
  TOO_LARGE, // the run ended first
} Verdict;

// Adds to s->assumptions. *place is NULL at first.
void choose_neighbourhood(Search *s, Neighbourhoods **place);
// Tells how the last one went, and at what cost, so that its kind and size may adapt.
void judge_neighbourhood(Neighbourhoods *n, Verdict verdict, uint64_t work);
void free_neighbourhoods(Neighbourhoods *n);
