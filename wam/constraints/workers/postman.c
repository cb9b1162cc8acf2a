// The process that MPI starts. It runs no program, but carries its child's messages to and from the
// other ranks. Open MPI is loaded here and only here, so FIDO builds and runs without it.
#include "constraints/workers/postman.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/query.h"
#include "prolog/arithmetic/random.h"

#define LIBRARY "libmpi.so.40" // Open MPI 3 to 5

// MPI has nothing to sleep on, and its own waits spin on the core that the worker needs.
static const double SHORTEST_NAP = 5e-5, LONGEST_NAP = 1e-3;
enum { ANY_SOURCE = -1, TAG = 0, ERROR_STATUS = 2, KILLED_BY_SIGNAL = 128 };
enum { MAX_BACKLOG = 256 << 20 }; // a follower that has so much to read will not catch up

// Open MPI's handles are pointers, and its status begins with the source.
typedef struct {
  int source, rest[15];
} Status;

typedef struct {
  void *world, *byte;
  int (*init)(int *, char ***), (*finalize)(void);
  int (*rank)(void *, int *), (*size)(void *, int *);
  int (*broadcast)(void *, int, void *, int, void *);
  int (*send)(const void *, int, void *, int, int, void *, void **);
  int (*test)(void **, int *, Status *);
  int (*probe)(int, int, void *, int *, Status *);
  int (*count)(const Status *, void *, int *);
  int (*receive)(void *, int, void *, int, int, void *, Status *);
} Mpi;

// A message on its way, with a request for each rank that it has yet to reach.
typedef struct Parcel {
  struct Parcel *next;
  Message *message;
  int pending;
  void *requests[];
} Parcel;

typedef struct {
  Machine *m;
  Mpi mpi;
  int rank, size;
  Link link;
  int child, status; // the first is 0 once the program has ended
  Parcel *parcels;
  int ends; // END messages that have come
} Postman;

static volatile sig_atomic_t ending_signal;
static void note_signal(int number) { ending_signal = number; }

static bool load_mpi(Mpi *mpi) {
  void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_GLOBAL);
  const struct {
    const char *name;
    void *place;
  } symbols[] = {{"ompi_mpi_comm_world", (void *)&mpi->world},
                 {"ompi_mpi_byte", (void *)&mpi->byte},
                 {"MPI_Init", (void *)&mpi->init},
                 {"MPI_Finalize", (void *)&mpi->finalize},
                 {"MPI_Comm_rank", (void *)&mpi->rank},
                 {"MPI_Comm_size", (void *)&mpi->size},
                 {"MPI_Bcast", (void *)&mpi->broadcast},
                 {"MPI_Isend", (void *)&mpi->send},
                 {"MPI_Test", (void *)&mpi->test},
                 {"MPI_Iprobe", (void *)&mpi->probe},
                 {"MPI_Get_count", (void *)&mpi->count},
                 {"MPI_Recv", (void *)&mpi->receive}};
  for (size_t n = 0; library && n < sizeof symbols / sizeof *symbols; n++) {
    void *address = dlsym(library, symbols[n].name);
    if (!address) return false;
    memcpy(symbols[n].place, (void *)&address, sizeof address);
  }
  return library;
}

// ---- Messages

// The leader's go to one rank or to all, and a follower's to the leader.
static void post(Postman *p, const Message *message) {
  bool to_all = !p->rank && message->worker == EVERYONE;
  int first = p->rank ? 0 : to_all ? 1 : (int)message->worker, count = to_all ? p->size - 1 : 1;
  size_t head = sizeof(Parcel) + (size_t)count * sizeof(void *), bytes = message_bytes(message);
  Parcel *parcel = allocate_memory(p->m, NULL, head + bytes);
  *parcel = (Parcel){p->parcels, memcpy((char *)parcel + head, message, bytes), count};
  p->parcels = parcel;
  for (int n = 0; n < count; n++)
    p->mpi.send(parcel->message, (int)bytes, p->mpi.byte, first + n, TAG, p->mpi.world,
                &parcel->requests[n]);
}

static void free_delivered(Postman *p) {
  for (Parcel **place = &p->parcels, *parcel; (parcel = *place);) {
    for (int done = true; done && parcel->pending; parcel->pending -= done != 0)
      p->mpi.test(&parcel->requests[parcel->pending - 1], &done, &(Status){0});
    if (parcel->pending) {
      place = &parcel->next;
    } else {
      *place = parcel->next;
      free(parcel);
    }
  }
}

static bool collect(Postman *p) {
  Status status;
  int waiting, bytes;
  p->mpi.probe(ANY_SOURCE, TAG, p->mpi.world, &waiting, &status);
  if (!waiting) p->mpi.probe(ANY_SOURCE, TAG, p->mpi.world, &waiting, &status); // that one fetched
  if (!waiting) return false;
  p->mpi.count(&status, p->mpi.byte, &bytes);
  char *top = p->m->scratch_top;
  Message *message = scratch_alloc(p->m, (size_t)bytes);
  p->mpi.receive(message, bytes, p->mpi.byte, status.source, TAG, p->mpi.world, &status);
  if (message->kind == END)
    p->ends++;
  else if (p->link.open)
    copy_message(p->m, &p->link.out, message);
  p->m->scratch_top = top;
  return true;
}

// ---- Endings

// Returns the status that a shell would report.
static int stop_program(Postman *p, int signal) {
  int status = 0;
  if (!p->child) return p->status;
  if (signal) kill(p->child, signal);
  close_link(&p->link);
  while (waitpid(p->child, &status, 0) < 0 && errno == EINTR) continue;
  p->child = 0;
  return p->status =
             WIFSIGNALED(status) ? KILLED_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

// A rank that ends without a word to MPI has the launcher send SIGTERM to all the others. The
// leader's program then has a moment to give its best answer.
static void end_program(Postman *p, int signal) {
  int status = stop_program(p, signal);
  if (p->rank && !signal && status > KILLED_BY_SIGNAL) {
    (void)fprintf(stderr, "fido: rank %d was killed by signal %d\n", p->rank,
                  status - KILLED_BY_SIGNAL);
    _exit(ERROR_STATUS);
  }
  post(p,
       &(Message){.kind = p->rank ? GONE : END, .worker = p->rank ? (uint32_t)p->rank : EVERYONE});
}

static void do_rounds(Postman *p, int ends) {
  for (double nap = 0; p->ends < ends || p->parcels || (!p->rank && p->child);) {
    exchange(p->m, (Link *[]){&p->link}, 1, nap);
    if (ending_signal) {
      stop_program(p, p->rank ? SIGKILL : ending_signal);
      _exit(KILLED_BY_SIGNAL + ending_signal);
    }
    bool any = false;
    for (const Message *message; (message = take_message(&p->link.in)); any = true)
      post(p, message);
    while (collect(p)) any = true;
    free_delivered(p);
    if (p->child && !p->link.open) end_program(p, 0);
    if (p->rank && queue_bytes(&p->link.out) > MAX_BACKLOG) end_program(p, SIGKILL);
    nap = any ? SHORTEST_NAP : nap < LONGEST_NAP / 2 ? nap * 1.5 + SHORTEST_NAP : LONGEST_NAP;
  }
}

static void run_postman(Machine *m, void *data) {
  Postman *p = data;
  p->mpi.init(NULL, NULL);
  p->mpi.rank(p->mpi.world, &p->rank);
  p->mpi.size(p->mpi.world, &p->size);
  static const int ending[] = {SIGINT, SIGTERM, SIGHUP};
  for (size_t n = 0; n < sizeof ending / sizeof *ending; n++) (void)signal(ending[n], note_signal);
  int64_t welcome[] = {p->rank, p->size, (int64_t)random_bits(m)};
  p->mpi.broadcast(&welcome[2], sizeof *welcome, p->mpi.byte, 0, p->mpi.world);
  add_message(m, &p->link.out, &(Message){.kind = WELCOME, .length = 3}, welcome);
  do_rounds(p, p->rank ? 1 : p->size - 1);
  if (p->rank) { // its END is the last that the leader hears of it
    stop_program(p, SIGKILL);
    post(p, &(Message){.kind = END});
    do_rounds(p, 1);
  }
  p->mpi.finalize();
  _exit(p->rank ? 0 : p->status);
}

void carry_messages(Machine *m, Link link, int child) {
  Postman p = {.m = m, .link = link, .child = child};
  if (!load_mpi(&p.mpi))
    (void)fprintf(stderr, "fido: --workers mpi needs Open MPI (Debian's openmpi-bin): %s\n",
                  dlerror());
  else if (!protect(m, run_postman, &p))
    (void)fprintf(stderr, "fido: rank %d is out of memory\n", p.rank);
  stop_program(&p, SIGKILL);
  _exit(ERROR_STATUS);
}
