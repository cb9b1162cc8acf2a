// Workers on a cluster. No fork reaches another machine, so every rank runs the program itself.
//
// Rank 0 leads: only its output is real, and it is the foreman. The others follow in silence. Where
// a search hires workers, each rank forks one, and passes its messages on. The leader keeps a
// journal of the results that it has been given, in their order, and the followers get theirs from
// that, so that they come to the next search in the same state. They read it only when they are
// needed again. A fingerprint of each search shows if one has gone astray; the rest then do its
// work.
#pragma once

#include "constraints/workers/crew.h"

// The size is 0 unless it has joined one.
uint32_t cluster_size(Machine *m);
uint32_t cluster_rank(Machine *m);
uint32_t searches_together(Machine *m);

// Gives a crew its number, once its search is suspended; and takes it off the list.
void begin_together(Crew *c);
void end_together(Crew *c);

// For the leader. sort_mail() moves what has come from other ranks to their crews.
Link *postman_link(Machine *m);
void sort_mail(Machine *m);
void write_journal(Crew *c, const Message *entry);
// For a follower: the crew's next entry.
const Message *follow_journal(Crew *c);
