// The operator table, with op/3 and current_op/3.
#include "prolog/io/operators.h"

#include <stdlib.h>

#include "core/builtin.h"
#include "core/procedure.h"
#include "core/terms/atom_roots.h"
#include "prolog/system/flags.h"
#include "prolog/system/options.h"
#include "prolog/system/solutions.h"

typedef enum { FX, FY, XFX, XFY, YFX, XF, YF } Type;
static const char *const type_names[] = {"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf", NULL};

static const struct {
  int priority;
  Type type;
  const char *names;
} standard_operators[] = {
    {1200, XFX, ":- --> =>"},
    {1200, FX, ":- ?-"},
    {1150, FX, "dynamic discontiguous initialization meta_predicate module_transparent multifile"},
    {1150, FX, "public table thread_initialization thread_local volatile"},
    {1105, XFY, "|"},
    {1100, XFY, ";"},
    {1050, XFY, "-> *->"},
    {1000, XFY, ","},
    {900, FY, "\\+"},
    {800, XFX, ":="},
    {700, XFX, "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<"},
    {600, XFY, ":"},
    {500, YFX, "+ - /\\ \\/"},
    {400, YFX, "* / // << >> div mod rdiv rem xor"},
    {200, XFX, "**"},
    {200, XFY, "^"},
    {200, FY, "- + \\"},
    {1, FX, "$"},
};

// What one module says of one name in one fixity. Priority 0 hides what it would otherwise see.
typedef struct Definition {
  Cell module;
  int priority;
  Type type;
  bool standard;
  struct Definition *next; // of the same name
} Definition;

// The reader asks about every atom, so the answer lies at the atom's index.
typedef struct {
  Definition **by_atom;
  size_t count;
  Cell source_module;
} OperatorTable;

static Fixity fixity_of(Type type) { return type <= FY ? PREFIX : type <= YFX ? INFIX : POSTFIX; }

static Definition *definition_in(Machine *m, OperatorTable *table, Cell module, Type type,
                                 Cell name) {
  size_t index = atom_index(pin_atom(m, name));
  if (index >= table->count) {
    size_t count = 2 * index;
    table->by_atom = allocate_memory(m, table->by_atom, (count + 1) * sizeof(Definition *));
    while (table->count <= count) table->by_atom[table->count++] = NULL;
  }
  Definition *d = table->by_atom[index];
  while (d && (d->module != module || fixity_of(d->type) != fixity_of(type))) d = d->next;
  if (d) return d;
  d = allocate_memory(m, NULL, sizeof *d);
  *d = (Definition){.module = pin_atom(m, module), .next = table->by_atom[index]};
  return table->by_atom[index] = d;
}

static void open_operators(Machine *m, void *state) {
  OperatorTable *table = state;
  table->source_module = ATOM("user");
  for (size_t n = 0; n < sizeof standard_operators / sizeof *standard_operators; n++) {
    for (const char *name = standard_operators[n].names; *name; name += *name == ' ') {
      size_t length = strcspn(name, " ");
      Type type = standard_operators[n].type;
      Definition *d =
          definition_in(m, table, ATOM("system"), type, intern(m, (Text){name, length}));
      *d = (Definition){d->module, standard_operators[n].priority, type, true, d->next};
      name += length;
    }
  }
}

static void close_operators(Machine *m __attribute__((unused)), void *state) {
  OperatorTable *table = state;
  for (size_t n = 0; n < table->count; n++) {
    for (Definition *d = table->by_atom[n], *next; d; d = next) {
      next = d->next;
      free(d);
    }
  }
  free(table->by_atom);
}

PART(OperatorTable, operator_table, open_operators, close_operators)

Cell source_module(Machine *m) { return operator_table(m)->source_module; }
void set_source_module(Machine *m, Cell module) { operator_table(m)->source_module = module; }

Syntax current_syntax(Machine *m) {
  return (Syntax){source_module(m), flag_is_true(m, ATOM("fido_syntax"))};
}

// Of several definitions the nearest wins. One that cannot be seen has nearness 0.
static int nearness(Machine *m, Syntax syntax, Cell module) {
  if (module == syntax.module) return 4;
  if (module == ATOM("system")) return 1;
  if (module == ATOM("fido")) return syntax.fido ? 3 : 0;
  return module == ATOM("user") && !is_library_module(m, syntax.module) ? 2 : 0;
}

static void find_visible(Machine *m, Syntax syntax, const Definition *d,
                         const Definition *visible[FIXITIES]) {
  int best[FIXITIES] = {0};
  for (; d; d = d->next) {
    Fixity fixity = fixity_of(d->type);
    int near = nearness(m, syntax, d->module);
    if (near <= best[fixity]) continue;
    best[fixity] = near;
    visible[fixity] = d->priority ? d : NULL;
  }
}

Operators find_operators(Machine *m, Syntax syntax, Cell name) {
  const OperatorTable *table = operator_table(m);
  Operators found = {0};
  if (atom_index(name) >= table->count || !table->by_atom[atom_index(name)]) return found;
  const Definition *visible[FIXITIES] = {0};
  find_visible(m, syntax, table->by_atom[atom_index(name)], visible);
  for (Fixity fixity = 0; fixity < FIXITIES; fixity++) {
    const Definition *d = visible[fixity];
    if (!d) continue;
    found.as[fixity] =
        (Operator){(int16_t)d->priority, (int16_t)(d->priority - (d->type != YFX && d->type != YF)),
                   (int16_t)(d->priority - (d->type != XFY && d->type != FY))};
  }
  return found;
}

static Type need_type(Machine *m, Cell type) {
  int found = find_name(m, need_atom(m, type), type_names);
  if (found < 0) domain_error(m, "operator_specifier", type);
  return found;
}

void define_operator(Machine *m, Cell module, int priority, Cell type, Cell name) {
  Type known = need_type(m, type);
  Definition *d = definition_in(m, operator_table(m), module, known, name);
  *d = (Definition){module, priority, known, false, d->next};
}

static Cell operator_term(Machine *m, const Definition *d, Cell name) {
  return TERM(m, "op", make_int(d->priority), intern_string(m, type_names[d->type]), name);
}

// What op/3 has defined in a module; or with module 0 in all, each name with its module.
Cell module_operators(Machine *m, Cell module) {
  const OperatorTable *table = operator_table(m);
  Cell list = NIL;
  for (size_t n = table->count; n--;) {
    for (const Definition *d = table->by_atom[n]; d; d = d->next) {
      if (d->standard || (module && d->module != module)) continue;
      Cell name = module ? ATOM_AT(n) : TERM(m, ":", d->module, ATOM_AT(n));
      list = make_pair(m, operator_term(m, d, name), list);
    }
  }
  return list;
}

static void check_operator(Machine *m, Cell module, int priority, Fixity fixity, Cell name) {
  if (name == ATOM(",")) permission_error(m, "modify", "operator", name);
  bool bad_bar = name == ATOM("|") && (fixity != INFIX || (priority && priority <= 1000));
  // No reader could tell an infix operator from a postfix one of the same name.
  Operators present = find_operators(m, (Syntax){module, false}, name);
  bool clash = priority && fixity != PREFIX && flag_is_true(m, ATOM("iso")) &&
               present.as[fixity == INFIX ? POSTFIX : INFIX].priority;
  if (bad_bar || clash || name == NIL || name == ATOM("{}"))
    permission_error(m, "create", "operator", name);
}

static bool is_priority(Cell c) { return is_int(c) && int_of(c) >= 0 && int_of(c) <= MAX_PRIORITY; }

STANDARD(op, "op(+Priority, +Type, +Names)",
         "Makes operators of an atom or a list of atoms. Priority 0 removes them.") {
  Cell module = source_module(m);
  Cell names = need_bound(m, strip_module(a[2], &module));
  need_bound(m, a[1]);
  if (!is_integer(need_bound(m, a[0]))) type_error(m, "integer", a[0]);
  if (!is_priority(a[0])) domain_error(m, "operator_priority", a[0]);
  int priority = (int)int_of(a[0]);
  Fixity fixity = fixity_of(need_type(m, a[1]));
  size_t count = 1;
  const Cell *items = is_atom(names) && names != NIL ? &names : need_list(m, names, &count);
  for (int defining = 0; defining < 2; defining++) { // all are checked before any is defined
    for (size_t n = 0; n < count; n++) {
      Cell home = module;
      Cell name = need_atom(m, strip_module(items[n], &home));
      if (defining)
        define_operator(m, home, priority, a[1], name);
      else
        check_operator(m, home, priority, fixity, name);
    }
  }
  return true;
}

STANDARD(current_op, "current_op(?Priority, ?Type, ?Name)", "Name is such an operator.") {
  Syntax syntax = current_syntax(m);
  Cell name = strip_module(a[2], &syntax.module);
  if (!is_var(a[0]) && !is_priority(a[0])) domain_error(m, "operator_priority", a[0]);
  if (!is_var(a[1]) && find_name(m, a[1], type_names) < 0)
    domain_error(m, "operator_specifier", a[1]);
  if (!is_var(name) && !is_atom(name)) type_error(m, "atom", name);
  const OperatorTable *table = operator_table(m);
  size_t end = is_var(name) ? table->count : atom_index(name) + 1;
  Cell found = NIL;
  for (size_t n = is_var(name) ? 0 : atom_index(name); n < end && n < table->count; n++) {
    const Definition *visible[FIXITIES] = {0};
    find_visible(m, syntax, table->by_atom[n], visible);
    for (int fixity = FIXITIES; fixity--;)
      if (visible[fixity])
        found = make_pair(m, operator_term(m, visible[fixity], ATOM_AT(n)), found);
  }
  return unify_with_each(m, a, TERM(m, "op", a[0], a[1], name), found);
}

BUILTIN(operators, "$operators(-Operators)", "All that op/3 has defined, as op(P, T, M:Name).") {
  return unify(m, a[0], module_operators(m, 0));
}

BUILTIN(module_operators, "$module_operators(+Module, -Operators)",
        "What op/3 has defined in Module, as op(P, T, Name).") {
  return unify(m, a[1], module_operators(m, need_atom(m, a[0])));
}

BUILTIN(source_module, "$source_module(-Module)", "Terms are read with Module's operators.") {
  return unify(m, a[0], source_module(m));
}

BUILTIN(set_source_module, "$set_source_module(-Old, +New)", "Changes the source module.") {
  if (!unify(m, a[0], source_module(m))) return false;
  set_source_module(m, need_atom(m, a[1]));
  return true;
}
