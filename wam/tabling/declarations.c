// Making procedures tabled or ordinary, and abolishing their tables.
#include "core/builtin.h"
#include "core/stack.h"
#include "core/terms/record.h"
#include "core/terms/unify.h"
#include "prolog/store/database.h"
#include "tabling/tables.h"

static bool call_unifies(Machine *m, const Table *table, const Cell *arguments, size_t count) {
  push_choice(m, NULL, 0);
  Spelling spelling = first_terms((Spelling){table->call, table->call_length}, count);
  const Cell *own = build_terms(m, spelling, count);
  bool unifies = true;
  for (size_t n = 0; unifies && n < count; n++) unifies = unify(m, own[n], arguments[n]);
  backtrack(m);
  pop_choice(m);
  return unifies;
}

// Abolishes the tables whose calls begin with arguments that unify with these.
static void abolish(Machine *m, Tabled *tabled, const Cell *arguments, size_t count) {
  if (!count) free_tables(m, &tabled->notes);
  for (size_t n = 0; n < bucket_count(&tabled->tables); n++) {
    for (Table *table = tabled->tables.buckets[n], *next; table; table = next) {
      next = table->next;
      if (count && !call_unifies(m, table, arguments, count)) continue;
      if (table->evaluation)
        table->abolished = true;
      else
        retire_table(m, &tabled->tables, table);
    }
  }
}

BUILTIN(abolish_all_tables, "abolish_all_tables",
        "Forgets all tables. One that is incomplete goes as soon as it is complete.") {
  for (Tabled *tabled = first_tabled(m); tabled; tabled = tabled->next) abolish(m, tabled, NULL, 0);
  sweep_tables(m);
  return true;
}

BUILTIN(abolish_tables, "$abolish_tables(+Procedure, +Arguments)",
        "Forgets the tables of the calls whose first index arguments unify with Arguments.") {
  Tabled *tabled = need_procedure(m, a[0], ATOM("user"))->tabled;
  size_t count;
  const Cell *arguments = need_list(m, a[1], &count);
  if (tabled) abolish(m, tabled, arguments, count);
  sweep_tables(m);
  return true;
}

static void set_tabled(Machine *m, Procedure *p, Tabled *tabled) {
  if (p->tabled) abolish(m, p->tabled, NULL, 0);
  p->tabled = tabled;
  p->builtin = tabled ? call_tabled : NULL;
  reset_procedure(m, p, p->kind);
  sweep_tables(m);
}

BUILTIN(table, "$table(+Procedure, +Modes)",
        "Tables Module:Name/Arity. Modes has a mode for each argument, or is [].") {
  const Procedure *named = need_procedure(m, a[0], ATOM("user"));
  size_t count;
  need_list(m, a[1], &count);
  if (count && count != functor_arity(named->functor)) domain_error(m, "table_modes", a[1]);
  Procedure *p = definable_procedure(m, named->module, named->functor);
  Tabled *tabled = new_tabled(m, p);
  if (count) tabled->modes = record_term(m, a[1], false);
  set_tabled(m, p, tabled);
  return true;
}

BUILTIN(untable, "$untable(+Procedure)", "Makes Module:Name/Arity an ordinary procedure again.") {
  Procedure *p = need_procedure(m, a[0], ATOM("user"));
  if (p->tabled) set_tabled(m, p, NULL);
  return true;
}

BUILTIN(table_modes, "$table_modes(+Procedure, -Modes)",
        "The procedure is tabled, with a list of modes or [].") {
  const Tabled *tabled = need_procedure(m, a[0], ATOM("user"))->tabled;
  return tabled && unify(m, a[1], tabled->modes ? recall_term(m, tabled->modes) : NIL);
}
