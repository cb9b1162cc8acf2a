// The simplex's lines: adding and moving them, and waking rows and putting them to sleep.
#include <math.h>
#include <stdlib.h>

#include "constraints/relaxation/dual.h"

enum { FEW_WAKERS = 40, LONG_IDLE = 3 };

static uint32_t add_line(Simplex *x, Line line) {
  widen_sparse(x->m, &x->tableau, x->lines.count + 1);
  widen_sparse(x->m, &x->changes, x->lines.count + 1);
  line.slot = NO_SLOT, line.weight = 1;
  APPEND(x->m, x->lines, line);
  return x->lines.count - 1;
}

uint32_t add_column(Simplex *x, double low, double high) {
  return add_line(x, (Line){.value = low, .low = low, .high = high});
}

uint32_t add_row(Simplex *x, const Link *links, size_t count, double low, double high) {
  uint32_t row = add_line(x, (Line){.low = low, .high = high, .is_row = true});
  RESERVE(x->m, LAST(x->lines).links, count);
  for (size_t n = 0; n < count; n++) {
    APPEND(x->m, LAST(x->lines).links, links[n]);
    LAST(x->lines).minor |= x->lines.items[links[n].line].minor;
  }
  return row;
}

void suspect_line(Simplex *x, uint32_t line) {
  if (!x->lines.items[line].suspect) APPEND(x->m, x->suspects, line);
  x->lines.items[line].suspect = true;
}

// ---- Moving

void move_line(Simplex *x, uint32_t line, double value) {
  Line *moved = &x->lines.items[line];
  if (value == moved->value) return;
  add_at(&x->changes, line, value - moved->value);
  x->cost += moved->price * (value - moved->value);
  moved->value = value;
}

static void move_to_cheaper_bound(Simplex *x, uint32_t column) {
  const Line *c = &x->lines.items[column];
  bool low = fabs(c->price) > TOLERANCE ? c->price > 0 : c->value - c->low <= c->high - c->value;
  move_line(x, column, low ? c->low : c->high);
}

void bound_column(Simplex *x, uint32_t column, double low, double high) {
  Line *c = &x->lines.items[column];
  c->low = low, c->high = high;
  if (is_held(c))
    move_to_cheaper_bound(x, column);
  else
    suspect_line(x, column);
}

// The columns that follow must make up for what the held ones do to the held rows.
void derive_changes(Simplex *x) {
  const Line *lines = x->lines.items;
  clear_sparse(&x->across), clear_sparse(&x->down);
  for (uint32_t n = 0, count = x->changes.places.count; n < count; n++) {
    const Line *line = &lines[x->changes.places.items[n]];
    double change = x->changes.at.items[line - lines];
    if (line->is_row) {
      add_at(&x->across, line->slot, change);
      continue;
    }
    FOR_ITEMS(link, line->links) {
      if (is_held(&lines[link->line]))
        add_at(&x->across, lines[link->line].slot, -change * link->factor);
      else
        add_at(&x->changes, link->line, change * link->factor);
    }
    x->inverse.work += 3 * (uint64_t)line->links.count;
  }
  trim_sparse(&x->across);
  FOR_ITEMS(slot, x->across.places)
  add_slot(&x->inverse, DOWN, *slot, x->across.at.items[*slot], &x->down);
  trim_sparse(&x->down);
  FOR_ITEMS(slot, x->down.places) {
    uint32_t column = owner_of(&x->inverse, ACROSS, *slot);
    double change = x->down.at.items[*slot];
    add_at(&x->changes, column, change);
    FOR_ITEMS(link, lines[column].links) add_at(&x->changes, link->line, change * link->factor);
    x->inverse.work += 5 + 2 * (uint64_t)lines[column].links.count;
  }
}

void apply_changes(Simplex *x, double multiple) {
  FOR_ITEMS(place, x->changes.places) {
    Line *line = &x->lines.items[*place];
    if (is_held(line)) continue;
    line->value += multiple * x->changes.at.items[*place];
    if (fabs(excess_of(line)) > TOLERANCE) suspect_line(x, *place);
  }
  x->inverse.work += 3 * (uint64_t)x->changes.places.count;
  clear_sparse(&x->changes);
}

static double sum_of(Simplex *x, const Links *links) {
  double sum = 0;
  FOR_ITEMS(link, *links) sum += link->factor * x->lines.items[link->line].value;
  x->inverse.work += 3 + links->count;
  return sum;
}

void reset_simplex(Simplex *x) {
  free_inverse(&x->inverse);
  widen_sparse(x->m, &x->across, MAX_SLOTS), widen_sparse(x->m, &x->down, MAX_SLOTS);
  FOR_ITEMS(line, x->lines) {
    line->slot = NO_SLOT, line->price = 0, line->weight = 1, line->suspect = line->awake = false;
    if (!line->is_row) line->links.count = 0;
  }
  FOR_ITEMS(link, x->costs) x->lines.items[link->line].price = link->factor;
  for (uint32_t n = 0; n < x->lines.count; n++)
    if (!x->lines.items[n].is_row) move_to_cheaper_bound(x, n);
  clear_sparse(&x->changes);
  x->suspects.count = 0;
  x->cost = sum_of(x, &x->costs);
}

// ---- Waking and sleeping

static void wake_row(Simplex *x, uint32_t row) {
  Line *line = &x->lines.items[row];
  line->awake = true, line->idle = 0, line->weight = 1;
  FOR_ITEMS(link, line->links) APPEND(x->m, x->lines.items[link->line].links, {row, link->factor});
  suspect_line(x, row);
}

static int by_factor(const void *a, const void *b) {
  const Link *first = a, *second = b;
  return first->factor != second->factor ? (first->factor < second->factor ? 1 : -1)
                                         : (first->line > second->line ? 1 : -1);
}

static bool has_open_minor(const Simplex *x, const Line *row) {
  FOR_ITEMS(link, row->links) {
    const Line *column = &x->lines.items[link->line];
    if (column->minor && column->low < column->high) return true;
  }
  return false;
}

uint32_t wake_rows(Simplex *x) {
  uint32_t held = slots_in_use(&x->inverse);
  if (held > most_slots(x->m) / 8 * 7) return 0;
  char *top = x->m->scratch_top;
  Buffer violated = {0};
  for (uint32_t n = 0; n < x->lines.count; n++) {
    Line *line = &x->lines.items[n];
    if (!line->is_row || line->awake || (line->minor && has_open_minor(x, line))) continue;
    line->value = sum_of(x, &line->links);
    double excess = fabs(excess_of(line));
    if (excess > 10 * TOLERANCE) PUSH(x->m, &violated, Link, {n, excess});
  }
  uint32_t count = (uint32_t)COUNT(&violated, Link), most = FEW_WAKERS + held / 2;
  if (count > most) qsort(ITEMS(&violated, Link), count, sizeof(Link), by_factor), count = most;
  for (uint32_t n = 0; n < count; n++) wake_row(x, ITEMS(&violated, Link)[n].line);
  x->inverse.work += x->lines.count + 30 * COUNT(&violated, Link);
  x->m->scratch_top = top;
  return count;
}

static void unlink_sleepers(Simplex *x, Line *column) {
  uint32_t kept = 0;
  FOR_ITEMS(link, column->links) {
    if (x->lines.items[link->line].awake) column->links.items[kept++] = *link;
  }
  column->links.count = kept;
}

void sweep_rows(Simplex *x) {
  pass_changes_on(x);
  for (uint32_t n = 0; n < x->lines.count; n++) {
    Line *line = &x->lines.items[n];
    if (!line->awake) continue;
    line->idle = is_held(line) ? 0 : line->idle + 1;
    line->awake = line->idle <= LONG_IDLE;
    if (is_held(line))
      add_at(&x->changes, n, line->value - sum_of(x, &line->links));
    else
      line->value = sum_of(x, &line->links);
  }
  FOR_ITEMS(line, x->lines) {
    if (!line->is_row) unlink_sleepers(x, line);
  }
  pass_changes_on(x);
  x->cost = sum_of(x, &x->costs);
}

void free_simplex(Simplex *x) {
  FOR_ITEMS(line, x->lines) free(line->links.items);
  free(x->lines.items), free(x->costs.items), free(x->suspects.items), free(x->breakpoints.items);
  free_sparse(&x->tableau), free_sparse(&x->changes), free_sparse(&x->across),
      free_sparse(&x->down);
  free_inverse(&x->inverse);
}
