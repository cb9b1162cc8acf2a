// Queues of messages, and sockets that never block.
#include "constraints/workers/link.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

static char *room_for(Machine *m, Queue *q, size_t bytes) {
  if (q->start && q->start >= queue_bytes(q)) {
    memmove(q->bytes.items, q->bytes.items + q->start, queue_bytes(q));
    q->bytes.count -= q->start;
    q->start = 0;
  }
  RESERVE(m, q->bytes, q->bytes.count + bytes);
  return q->bytes.items + q->bytes.count;
}

void add_message(Machine *m, Queue *q, const Message *head, const int64_t *words) {
  char *end = mempcpy(room_for(m, q, message_bytes(head)), head, sizeof *head);
  if (head->length) memcpy(end, words, head->length * sizeof *words);
  q->bytes.count += (uint32_t)message_bytes(head);
}

const Message *take_message(Queue *q) {
  if (queue_bytes(q) < sizeof(Message)) return NULL;
  const Message *message = (const Message *)(q->bytes.items + q->start);
  if (queue_bytes(q) < message_bytes(message)) return NULL;
  q->start += (uint32_t)message_bytes(message);
  return message;
}

void free_queue(Queue *q) {
  free(q->bytes.items);
  *q = (Queue){0};
}

int fork_linked(Link *link) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, ends)) return -1;
  pid_t child = fork();
  close(ends[child != 0]);
  if (child < 0)
    close(ends[0]);
  else
    *link = (Link){.socket = ends[child == 0], .open = true};
  return child;
}

static bool is_fatal(ssize_t result) { return result < 0 && errno != EAGAIN && errno != EINTR; }

void flush_link(Link *link) {
  Queue *q = &link->out;
  if (!link->open) clear_queue(q);
  if (!queue_bytes(q)) return;
  ssize_t sent = send(link->socket, q->bytes.items + q->start, queue_bytes(q), MSG_NOSIGNAL);
  if (sent > 0) q->start += (uint32_t)sent;
  if (is_fatal(sent)) clear_queue(q); // reading will tell, once its last words have been read
}

static void fill_link(Machine *m, Link *link) {
  ssize_t count = recv(link->socket, room_for(m, &link->in, READ_BYTES), READ_BYTES, 0);
  if (count > 0) link->in.bytes.count += (uint32_t)count;
  if (count && !is_fatal(count)) return;
  close(link->socket);
  link->open = false;
}

void exchange(Machine *m, Link *const *links, size_t count, double seconds) {
  char *top = m->scratch_top;
  struct pollfd *polls = scratch_alloc(m, count * sizeof *polls);
  for (size_t n = 0; n < count; n++) {
    flush_link(links[n]);
    polls[n] = (struct pollfd){.fd = links[n]->open ? links[n]->socket : -1,
                               .events = queue_bytes(&links[n]->out) ? POLLIN | POLLOUT : POLLIN};
  }
  int64_t nanoseconds = (int64_t)(seconds * 1e9);
  ppoll(polls, count, &(struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000}, NULL);
  for (size_t n = 0; n < count; n++)
    if (polls[n].revents & ~POLLOUT) fill_link(m, links[n]);
  m->scratch_top = top;
}

void drain_link(Machine *m, Link *link) {
  for (flush_link(link); queue_bytes(&link->out); flush_link(link)) exchange(m, &link, 1, 1e-3);
}

void close_link(Link *link) {
  if (link->open) close(link->socket);
  link->open = false;
  free_queue(&link->in);
  free_queue(&link->out);
}
