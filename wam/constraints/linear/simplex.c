// Imposing limits and values, and the loop that repairs and optimises.
#include "constraints/linear/simplex.h"

#include <math.h>

#include "constraints/domains/delay.h"
#include "constraints/linear/steps.h"
#include "core/query.h"

Job *new_job(Machine *m) { return (Job *)address_of(TERM(m, "$job", NIL, NIL, NIL, NIL, ZERO)); }

static void note_if_astray(Machine *m, Job *job, const Unknown *u) {
  if (is_basic(u) && (is_beyond(u, BELOW) || is_beyond(u, ABOVE)))
    push_on(m, &job->strays, unknown_cell(u));
}

static bool admits(const Unknown *u, Cell value) {
  for (Side side = BELOW; side <= ABOVE; side++) {
    if (u->limit[side] == NIL) continue;
    int beyond = compare_scalars(value, u->limit[side]) * sign_of_side(side);
    if (beyond > 0 || (beyond == 0 && is_strict(u, side))) return false;
  }
  for (Cell list = u->excluded; list != NIL; list = tail_of(list))
    if (compare_scalars(value, head_of(list)) == 0) return false;
  return true;
}

static bool settle(Machine *m, Job *job, Unknown *u, Cell value) {
  take_out(m, u);
  set_point(m, u, (Point){value, ZERO});
  if (u->variable != NIL) push_on(m, &job->settled, unknown_cell(u));
  return admits(u, value);
}

// Looks at an unknown that has moved, and whose row may have lost its last entry.
static bool review(Machine *m, Job *job, Unknown *u) {
  if (is_basic(u) && !row_length(row_of(u))) return settle(m, job, u, u->point.value);
  note_if_astray(m, job, u);
  return true;
}

// Settles nonbasic unknowns, each at the value in its entry. A row is reduced once for them all.
static bool fix_nonbasic(Machine *m, Job *job, const Entry *values, size_t count) {
  Buffer touched = {0}; // each user with its row
  for (const Entry *e = values; e < values + count; e++) {
    Unknown *u = cell_unknown(e->unknown);
    Column column = column_of(m, u);
    move(m, column, point_minus(m, (Point){e->factor, ZERO}, u->point));
    if (!settle(m, job, u, e->factor)) return false;
    for (const Entry *user = column.entries; user < column.entries + column.count; user++)
      PUSH(m, &touched, Entry, {user->unknown, cell_unknown(user->unknown)->row});
  }
  for (size_t n = 0; n < COUNT(&touched, Entry); n++) {
    Unknown *user = cell_unknown(ITEMS(&touched, Entry)[n].unknown);
    if (user->row != ITEMS(&touched, Entry)[n].factor) continue;
    set_row(m, user, reduced(m, row_of(user), user->field));
    if (!review(m, job, user)) return false;
  }
  return true;
}

// The entry of a row whose unknown the fewest other rows name. A float that is far below the others
// would magnify the errors in those rows.
static const Entry *cheapest_entry(const Row *row) {
  double least_size = 0;
  if (is_float(row->scale))
    FOR_ENTRIES(e, row) least_size = fmax(least_size, fabs(float_of(e->factor)) / 1000);
  const Entry *best = NULL;
  int64_t least_cost = INT64_MAX;
  FOR_ENTRIES(e, row) {
    const Unknown *u = cell_unknown(e->unknown);
    if (least_size > 0 && u->uses != ONE && fabs(float_of(e->factor)) < least_size) continue;
    int64_t cost = 3 * int_of(u->uses) + (u->limit[BELOW] != NIL) + (u->limit[ABOVE] != NIL);
    if (cost <= least_cost) best = e, least_cost = cost;
  }
  return best;
}

static bool fix_basic(Machine *m, Job *job, Unknown *u, Cell value) {
  const Entry *chosen = cheapest_entry(row_of(u));
  Column column = column_of(m, cell_unknown(chosen->unknown));
  Point gap = point_minus(m, (Point){value, ZERO}, u->point);
  move(m, column, point_scaled(m, gap, over(m, row_of(u)->scale, chosen->factor)));
  pivot(m, column, u, true);
  settle(m, job, u, value);
  for (size_t n = 0; n < column.count; n++)
    if (!review(m, job, cell_unknown(column.entries[n].unknown))) return false;
  return review(m, job, column.unknown);
}

static bool fix(Machine *m, Job *job, Unknown *u, Cell value) {
  if (!admits(u, value)) return false;
  if (is_basic(u)) return fix_basic(m, job, u, value);
  return fix_nonbasic(m, job, &(Entry){unknown_cell(u), value}, 1);
}

static bool set_limit(Machine *m, Job *job, Unknown *u, Side side, Cell limit, bool strict) {
  int sign = sign_of_side(side);
  int looser = u->limit[side] == NIL ? -1 : compare_scalars(limit, u->limit[side]) * sign;
  if (looser > 0 || (looser == 0 && (!strict || is_strict(u, side)))) return true;
  set_cell(m, &u->limit[side], limit);
  if (strict != is_strict(u, side))
    set_cell(m, &u->strict, make_int(int_of(u->strict) ^ 1 << side));
  if (u->limit[!side] != NIL && compare_scalars(limit, u->limit[!side]) * sign <= 0)
    return fix(m, job, u, limit);
  if (is_basic(u) || !is_beyond(u, side)) return review(m, job, u);
  Column column = column_of(m, u);
  move(m, column, point_minus(m, edge_of(u, side), u->point));
  set_point(m, u, edge_of(u, side));
  for (size_t n = 0; n < column.count; n++)
    note_if_astray(m, job, cell_unknown(column.entries[n].unknown));
  return true;
}

bool impose(Machine *m, Job *job, Unknown *u, Orders relation, Cell scalar) {
  if (is_settled(u)) return allows(relation, compare_scalars(u->point.value, scalar));
  if (relation == EQUAL) return fix(m, job, u, scalar);
  if (relation != (LESS | GREATER))
    return set_limit(m, job, u, relation & LESS ? ABOVE : BELOW, scalar, !(relation & EQUAL));
  push_on(m, &u->excluded, scalar);
  return true;
}

// A stray can come no nearer to its limit on one side. If only the infinitesimal parts them, the
// limits that hold it back are all equations.
static bool squeeze(Machine *m, Job *job, const Unknown *stray, Side side) {
  if (compare_scalars(stray->point.value, stray->limit[side]) != 0) return false;
  Buffer values = {0};
  FOR_ENTRIES(e, row_of(stray)) {
    Side held = scalar_sign(e->factor) > 0 ? !side : side;
    PUSH(m, &values, Entry, {e->unknown, cell_unknown(e->unknown)->limit[held]});
  }
  return fix_nonbasic(m, job, ITEMS(&values, Entry), COUNT(&values, Entry));
}

// The shortest row goes first, which keeps the others sparse (Markowitz's rule).
static bool impose_equation(Machine *m, Job *job) {
  Cell *best = &job->equations;
  size_t shortest = SIZE_MAX;
  for (Cell *list = best; *list != NIL && shortest > 1; list = &arguments_of(*list)[1]) {
    const Unknown *u = cell_unknown(argument(head_of(*list), 0));
    size_t length = is_basic(u) ? 1 + row_length(row_of(u)) : 0;
    if (length < shortest) best = list, shortest = length;
  }
  Cell equation = head_of(*best);
  set_cell(m, best, tail_of(*best));
  return impose(m, job, cell_unknown(argument(equation, 0)), EQUAL, argument(equation, 1));
}

static Progress advance(Machine *m, Job *job) {
  if (job->equations != NIL) return impose_equation(m, job) ? GOING : IMPOSSIBLE;
  if (job->strays == NIL) {
    if (job->objective == NIL || is_settled(cell_unknown(job->objective))) return DONE;
    StepResult result = take_step(m, job, cell_unknown(job->objective), BELOW);
    return result == STEPPED ? GOING : result == STUCK ? DONE : IMPOSSIBLE;
  }
  Unknown *stray = cell_unknown(head_of(job->strays));
  Side side = is_beyond(stray, BELOW) ? BELOW : ABOVE;
  if (!is_basic(stray) || !is_beyond(stray, side))
    set_cell(m, &job->strays, tail_of(job->strays));
  else if (take_step(m, job, stray, !side) == STUCK && !squeeze(m, job, stray, side))
    return IMPOSSIBLE;
  return GOING;
}

static Progress advance_until(Machine *m, Job *job, const Cell *heap_top) {
  char *top = m->scratch_top;
  Progress progress;
  do {
    poll_signals(m);
    progress = advance(m, job);
    m->scratch_top = top;
  } while (progress == GOING && m->H < heap_top);
  return progress;
}

static Cell job_goal(Machine *m, const Job *job) { return TERM(m, "$simplex", tagged(job, STR)); }

Progress begin_job(Machine *m, Job *job) {
  enum { SHARE_OF_MEMORY = 512 };
  return advance_until(m, job, m->H + m->memory_limit / SHARE_OF_MEMORY / sizeof(Cell));
}

// Each pivot leaves the old rows behind as garbage. A long job goes on as a query of its own, where
// the collector can run and moves nothing that the caller holds.
bool run_job(Machine *m, Job *job) {
  Progress progress = begin_job(m, job);
  if (progress != GOING) return progress == DONE;
  return call_once(m, TERM(m, ":", ATOM("system"), job_goal(m, job)), true);
}

BUILTIN(simplex, "$simplex(+Job)", "Goes on with a job of the simplex.") {
  if (!has_functor(a[0], FUNCTOR("$job", WORDS(sizeof(Job)) - 1))) type_error(m, "job", a[0]);
  Job *job = (Job *)address_of(a[0]);
  Progress progress = advance_until(m, job, m->collect_at);
  if (progress != GOING) return progress == DONE;
  return continue_with(m, job_goal(m, job), ATOM("system"), m->B);
}
