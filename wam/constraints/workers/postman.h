// Starting MPI.
#pragma once

#include "constraints/workers/link.h"

// cluster.c. Call this first of all, while the process has one thread. It returns in a child, and
// the process that MPI has started becomes that one's postman.
void join_cluster(Machine *m, void *unused);
// Carries messages between a child and the other ranks until the run is over.
_Noreturn void carry_messages(Machine *m, Link link, int child);
