// Keeping the programs of all ranks in step.
#include "constraints/workers/cluster.h"

#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "constraints/workers/postman.h"
#include "core/errors.h"
#include "core/query.h"
#include "core/terms/bits.h"
#include "prolog/arithmetic/random.h"
#include "prolog/io/silence.h"
#include "prolog/system/alarms.h"

enum { JOURNAL_BYTES = 48 << 20 }; // a longer one is sent although nobody needs it yet

typedef struct {
  uint32_t rank, size, searches;
  Link postman;
  Queue journal;
  Crew *newest;
  bool warned;
  uint32_t stray; // a rank that has gone another way, or 0
} Cluster;

PART(Cluster, cluster, NULL, NULL)

uint32_t cluster_size(Machine *m) { return cluster(m)->size; }
uint32_t cluster_rank(Machine *m) { return cluster(m)->rank; }
uint32_t searches_together(Machine *m) { return cluster(m)->searches; }
Link *postman_link(Machine *m) { return &cluster(m)->postman; }

// MPI is started after the fork, since not every network's driver can stand one.
void join_cluster(Machine *m, void *unused __attribute__((unused))) {
  Cluster *all = cluster(m);
  int child = fork_linked(&all->postman);
  if (child < 0) resource_error(m, "processes");
  if (child) carry_messages(m, all->postman, child);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  const Message *welcome;
  while (!(welcome = take_message(&all->postman.in))) {
    if (!all->postman.open) _exit(2);
    exchange(m, (Link *[]){&all->postman}, 1, 1);
  }
  all->rank = (uint32_t)welcome->words[0], all->size = (uint32_t)welcome->words[1];
  seed_random(m, (uint64_t)welcome->words[2]);
  if (!all->rank) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  fall_silent();
  hold_alarms(m);
}

static Crew *find_crew(const Cluster *all, uint32_t number) {
  Crew *c = all->newest;
  while (c && c->number != number) c = c->older;
  return c;
}

// ---- The leader

static void send_journal(Machine *m) {
  Cluster *all = cluster(m);
  for (const Message *entry; (entry = take_message(&all->journal));)
    copy_message(m, &all->postman.out, entry);
  drain_link(m, &all->postman);
}

void write_journal(Crew *c, const Message *entry) {
  Machine *m = c->s->m;
  Message head = {entry->kind, c->number, EVERYONE, entry->length};
  add_message(m, &cluster(m)->journal, &head, entry->words);
  if (entry->kind == BEGUN || queue_bytes(&cluster(m)->journal) > JOURNAL_BYTES) send_journal(m);
}

static void lose_rank(Machine *m, uint32_t rank) {
  for (Crew *c = cluster(m)->newest; c; c = c->older)
    copy_message(m, &c->mail, &(Message){.kind = LOST, .worker = rank});
}

// A time limit may cut the warning short. It is then given again.
static void warn_of_stray(Machine *m) {
  Cluster *all = cluster(m);
  if (!all->stray || all->warned) return;
  Cell warning =
      TERM(m, "print_message", ATOM("warning"), TERM(m, "$astray", make_int(all->stray)));
  call_once(m, TERM(m, ":", ATOM("system"), warning), false);
  all->warned = true;
}

// Mail for a crew that has been dismissed is dropped. Its workers stop, for want of an answer.
void sort_mail(Machine *m) {
  Cluster *all = cluster(m);
  for (const Message *message; (message = take_message(&all->postman.in));) {
    Crew *c = find_crew(all, message->search);
    if (message->kind == GONE)
      lose_rank(m, message->worker);
    else if (message->kind == ASTRAY)
      all->stray = message->worker;
    else if (c)
      copy_message(m, &c->mail, message);
  }
  for (uint32_t rank = 1; !all->postman.open && rank < all->size; rank++) lose_rank(m, rank);
  warn_of_stray(m);
}

// ---- A follower

static void tell_leader(Machine *m, MessageKind kind, uint32_t search) {
  copy_message(m, &postman_link(m)->out, &(Message){kind, search, cluster_rank(m), 0});
  drain_link(m, postman_link(m));
}

static _Noreturn void go_astray(Machine *m) {
  tell_leader(m, ASTRAY, 0);
  _exit(0);
}

// It serves every crew that is open, for the leader may be ahead or have come back.
static void relay(Machine *m) {
  Cluster *all = cluster(m);
  const Message *message;
  char *top = m->scratch_top;
  Buffer links = {0};
  PUSH(m, &links, Link *, &all->postman);
  for (Crew *c = all->newest; c; c = c->older)
    if (c->children) PUSH(m, &links, Link *, &c->hands->link);
  exchange(m, ITEMS(&links, Link *), COUNT(&links, Link *),
           queue_bytes(&all->postman.in) ? 1e-3 : 1);
  m->scratch_top = top;
  if (!all->postman.open) _exit(0);
  while ((message = take_message(&all->postman.in))) {
    Crew *c = find_crew(all, message->search);
    if (message->worker == EVERYONE)
      copy_message(m, &all->journal, message);
    else if (c && c->children)
      copy_message(m, &c->hands->link.out, message);
  }
  for (Crew *c = all->newest; c; c = c->older) {
    if (!c->children || !c->hands->process) continue;
    while ((message = take_message(&c->hands->link.in)))
      copy_message(m, &all->postman.out, message);
    if (!c->hands->link.open) dismiss(c->hands), tell_leader(m, LOST, c->number);
  }
}

// If the leader has left a search that this program has not, a time limit has taken it out.
const Message *follow_journal(Crew *c) {
  Machine *m = c->s->m;
  for (;; relay(m)) {
    for (const Message *entry; (entry = take_message(&cluster(m)->journal));) {
      if (entry->kind == LEFT && !find_crew(cluster(m), entry->search)) continue;
      if (entry->search != c->number) go_astray(m);
      if (entry->kind != LEFT) return entry;
      ring_next_alarm(m);
      go_astray(m);
    }
  }
}

// ---- Both

// The domains, and how the search has gone so far, which depends on every constraint that has run.
// The leader's count of wakes takes in its workers', so it tells nothing if there have been any.
static int64_t fingerprint_search(const Crew *c) {
  const Search *s = c->s;
  uint64_t hash =
      mix_hash(mix_hash(mix_bits(s->model.records.count), s->fails), s->solved ? s->best : 0);
  if (c->number == c->searches_before + 1)
    hash = mix_hash(hash, s->m->counts.wakes - c->first_wake);
  FOR_ITEMS(x, s->model.vars) {
    hash = mix_hash(mix_hash(mix_hash(hash, (*x)->min), (*x)->max), domain_size(*x));
  }
  FOR_ITEMS(step, c->whole) hash = mix_hash(hash, step->statement.value);
  return (int64_t)hash;
}

void begin_together(Crew *c) {
  Machine *m = c->s->m;
  Cluster *all = cluster(m);
  c->number = ++all->searches;
  c->older = all->newest;
  all->newest = c;
  Message *own = scratch_alloc(m, sizeof *own + sizeof(int64_t));
  *own = (Message){.kind = BEGUN, .length = 1};
  own->words[0] = fingerprint_search(c);
  if (!all->rank) {
    write_journal(c, own);
    return;
  }
  const Message *leader = follow_journal(c);
  if (leader->kind != BEGUN || leader->words[0] != own->words[0]) go_astray(m);
}

void end_together(Crew *c) {
  Machine *m = c->s->m;
  Crew **place = &cluster(m)->newest;
  while (*place != c) place = &(*place)->older;
  *place = c->older;
  if (cluster_rank(m))
    tell_leader(m, LOST, c->number);
  else
    write_journal(c, &(Message){.kind = LEFT});
}
