// Messages between processes, queues of them, and the sockets that carry them.
#pragma once

#include "core/vector.h"

// A statement is two words: its Var's number and its claim, and then its value.
typedef enum {
  // From a worker.
  WANTS_JOB,
  REPORT,     // a Report. The foreman answers SEEN
  OFFER,      // the statements of a job that it has split off
  ANSWERS,    // how many bytes follow; in them, packed, the values of each answer or NO_VALUE
  BLIND_PART, // the statements of a job whose answers depend on the choices of woken goals
  EXHAUSTED,  // there is nothing more to find, in any job
  THROWN,     // the length of a ball's text, and that
  LOST,       // said for a worker that has died
  // Either way.
  SOLUTION, // a cost, and the values of all Vars
  CLAUSES,  // each as its size and its statements
  // From the foreman.
  JOB,    // its statements
  WHOLE,  // the job is all that the program's own process has left
  RACE,   // the same, and others have it too
  SHARE,  // make an offer
  RECALL, // drop the job
  BOUND,  // a cost to beat
  SEEN,
  // On a cluster.
  WELCOME, // a rank, how many there are, and a seed
  BEGUN,   // the fingerprint of a search
  LEFT,    // the program has cut or finished it
  ASTRAY,  // a rank's program has gone another way than the first's
  GONE,    // it has ended
  END,     // the run is over
} MessageKind;

#define EVERYONE UINT32_MAX

typedef struct {
  uint32_t kind, search;
  uint32_t worker; // that it is from or for. On a cluster that is a rank
  uint32_t length; // in words
  int64_t words[];
} Message;

typedef VECTOR(int64_t) Words;

INLINE size_t message_bytes(const Message *message) {
  return sizeof *message + message->length * sizeof(int64_t);
}

// Most values are small, so they are packed seven bits a byte, with the sign lowest.
enum { MAX_PACKED_BYTES = 10 };
INLINE uint8_t *pack_value(uint8_t *byte, int64_t value) {
  uint64_t bits = (uint64_t)value << 1 ^ (uint64_t)(value >> 63);
  for (; unlikely(bits > 127); bits >>= 7) *byte++ = (uint8_t)(bits | 128);
  *byte = (uint8_t)bits;
  return byte + 1;
}
INLINE const uint8_t *unpack_value(const uint8_t *byte, int64_t *value) {
  uint64_t bits = *byte & 127;
  for (int shift = 7; unlikely(*byte++ > 127); shift += 7) bits |= (uint64_t)(*byte & 127) << shift;
  *value = (int64_t)(bits >> 1 ^ -(bits & 1));
  return byte;
}

// A zeroed queue is empty.
typedef struct {
  VECTOR(char) bytes;
  uint32_t start;
} Queue;

INLINE size_t queue_bytes(const Queue *q) { return q->bytes.count - q->start; }
INLINE void clear_queue(Queue *q) { q->bytes.count = q->start = 0; }
void add_message(Machine *m, Queue *q, const Message *head, const int64_t *words);
INLINE void copy_message(Machine *m, Queue *q, const Message *message) {
  add_message(m, q, message, message->words);
}
// NULL if no whole message is waiting. It stays where it is until something is added to the queue.
const Message *take_message(Queue *q);
void free_queue(Queue *q);

// Nothing ever waits to write to a link, so two processes cannot wait for one another.
typedef struct {
  int socket;
  bool open; // until the other end has gone. Messages may then still be waiting in `in`
  Queue in, out;
} Link;

// Forks, and opens a link between the two. Returns what fork() does.
int fork_linked(Link *link);
// Writes as much as the socket takes.
void flush_link(Link *link);
// Flushes the links, waits at most so long for input or for room, and reads what has come.
void exchange(Machine *m, Link *const *links, size_t count, double seconds);
// Waits until all has been written.
void drain_link(Machine *m, Link *link);
void close_link(Link *link);
