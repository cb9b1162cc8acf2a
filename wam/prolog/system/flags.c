// Prolog flags: the table of those that there are, and the built-ins on it.
#include "prolog/system/flags.h"

#include <float.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/builtin.h"
#include "core/opcodes.h"
#include "core/origin.h"
#include "core/terms/atom_roots.h"
#include "core/terms/occurs.h"
#include "core/terms/record.h"

#define BOOLEAN "true false"
#define READ_ONLY ""

// The flags whose values are atoms, each with the values that it may be given. Those that the
// machine reads often stand first.
static const struct {
  const char *name, *value, *choices;
} atom_flags[] = {
    {"iso", "false", BOOLEAN},
    {"prefer_rationals", "false", BOOLEAN},
    {"double_quotes", "string", "codes chars atom string"},
    {"back_quotes", "codes", "codes chars atom string"},
    {"fido_syntax", "false", BOOLEAN},
    {"unknown", "error", "error fail warning"},
    {"compile", "lazy", "lazy eager"},
    {"engine", "optimized", "optimized busy textbook"},
    {"learn_when_stuck", "true", BOOLEAN},
    {"explain_failure", "false", BOOLEAN},
    {"answer_format", "text", "text json"},
    {"check_reasons", "false", BOOLEAN},
    {"char_conversion", "false", BOOLEAN " on off"},
    {"debug", "false", BOOLEAN " on off"},
    {"occurs_check", "false", BOOLEAN " error"},
    {"argv", "[]", NULL},
    {"bounded", "false", READ_ONLY},
    {"integer_rounding_function", "toward_zero", READ_ONLY},
    {"dialect", "fido", READ_ONLY},
    {"unix", "true", READ_ONLY},
    {"encoding", "utf8", NULL},
    // Programs set these, and the one value says how this machine always works.
    {"rational_syntax", "compatibility", "compatibility"},
    {"character_escapes", "true", "true"},
    {"float_overflow", "error", "error"},
    {"float_zero_div", "error", "error"},
    {"float_undefined", "error", "error"},
};

enum { MAJOR = 0, MINOR = 1, PATCH = 0 };

typedef struct {
  Cell name;
  Cell value;          // an atom or a small integer, if there is no record
  Record *record;      // any other value
  const char *choices; // the atoms that it may be, with spaces between; NULL for any term
} Flag;

typedef struct {
  Flag *entries;
  size_t count;
} Flags;

INLINE Flag *find_flag(const Flags *table, Cell name) {
  for (size_t n = 0; n < table->count; n++)
    if (table->entries[n].name == name) return &table->entries[n];
  return NULL;
}

static Flag *store_flag(Machine *m, Flags *table, Cell name, Cell value) {
  Flag *flag = find_flag(table, name);
  if (!flag) {
    table->entries = allocate_memory(m, table->entries, (table->count + 1) * sizeof(Flag));
    flag = &table->entries[table->count++];
    *flag = (Flag){name, NIL, NULL, NULL};
  }
  Record *record = is_atom(value) || is_int(value) ? NULL : record_term(m, value, false);
  free(flag->record);
  *flag = (Flag){pin_atom(m, name), pin_atom(m, value), record, flag->choices};
  return flag;
}

static void open_flags(Machine *m, void *table) {
  store_flag(m, table, ATOM("workers"), make_int(1));
  for (size_t n = 0; n < sizeof atom_flags / sizeof *atom_flags; n++)
    store_flag(m, table, intern_string(m, atom_flags[n].name),
               intern_string(m, atom_flags[n].value))
        ->choices = atom_flags[n].choices;
  store_flag(m, table, ATOM("stack_limit"), NIL);
  const Cell constants[][2] = {
      {ATOM("max_integer"), make_integer(m, INT64_MAX)},
      {ATOM("min_integer"), make_integer(m, INT64_MIN)},
      {ATOM("max_tagged_integer"), make_int(INT_CELL_MAX)},
      {ATOM("min_tagged_integer"), make_int(INT_CELL_MIN)},
      {ATOM("max_arity"), make_int(MAX_ARITY)},
      {ATOM("max_procedure_arity"), make_int(MAX_PROCEDURE_ARITY)},
      {ATOM("float_max"), make_float(m, DBL_MAX)},
      {ATOM("float_min"), make_float(m, DBL_MIN)},
      {ATOM("pid"), make_int(getpid())},
      {ATOM("version"), make_int(MAJOR * 10000 + MINOR * 100 + PATCH)},
      {ATOM("version_data"),
       TERM(m, "fido", make_int(MAJOR), make_int(MINOR), make_int(PATCH), NIL)},
  };
  for (size_t n = 0; n < sizeof constants / sizeof *constants; n++)
    store_flag(m, table, constants[n][0], constants[n][1])->choices = READ_ONLY;
  store_flag(m, table, ATOM("table_space"), make_int(1 << 30));
}

static void close_flags(Machine *m __attribute__((unused)), void *state) {
  Flags *table = state;
  for (size_t n = 0; n < table->count; n++) free(table->entries[n].record);
  free(table->entries);
}

PART(Flags, flags, open_flags, close_flags)

Cell flag_value(Machine *m, Cell name) {
  if (name == ATOM("stack_limit")) return make_int((int64_t)m->memory_limit);
  const Flag *flag = find_flag(flags(m), name);
  return !flag ? 0 : flag->record ? recall_term(m, flag->record) : flag->value;
}

void set_flag(Machine *m, Cell name, Cell value) { store_flag(m, flags(m), name, deref(value)); }

static bool is_among(Machine *m, Cell value, const char *choices) {
  if (!is_atom(value)) return false;
  Text name = atom_text(m, value);
  while (*choices) {
    size_t length = strcspn(choices, " ");
    if (length == name.length && memcmp(choices, name.bytes, length) == 0) return true;
    choices += length + (choices[length] == ' ');
  }
  return false;
}

// Below a megabyte the system itself could not report an error.
static bool set_stack_limit(Machine *m, Cell bytes) {
  if (!is_int(bytes) || int_of(bytes) < 1 << 20 || (size_t)int_of(bytes) > MAX_MEMORY_LIMIT)
    return false;
  if (set_memory_limit(m, (size_t)int_of(bytes))) return true;
  Cell highest = make_int((int64_t)highest_memory_limit(m));
  throw_error(m, TERM(m, "resource_error", TERM(m, "address_space", highest)));
}

static bool is_worker_count(Cell c) {
  return is_int(c) ? int_of(c) >= 1 && int_of(c) <= MAX_LOCAL_WORKERS
                   : c == ATOM("all") || c == ATOM("mpi");
}

BUILTIN(must_be_workers, "$must_be_workers(+Count)", "The flag `workers` could have this value.") {
  if (!is_worker_count(need_bound(m, a[0]))) domain_error(m, "worker_count", a[0]);
  return true;
}

static void change_flag(Machine *m, Cell name, Cell value) {
  const Flag *flag = find_flag(flags(m), name);
  const char *choices = flag ? flag->choices : NULL;
  if (choices && !*choices) permission_error(m, "modify", "flag", name);
  bool allowed = name == ATOM("stack_limit")   ? set_stack_limit(m, value)
                 : name == ATOM("workers")     ? is_worker_count(value)
                 : name == ATOM("table_space") ? is_int(value) && int_of(value) >= 0
                                               : !choices || is_among(m, value, choices);
  if (!allowed) domain_error(m, "flag_value", TERM(m, "+", name, value));
  set_flag(m, name, value);
  if (name == ATOM("occurs_check")) set_occurs_check(m, value != ATOM("false"));
}

// A goal that the library was given is called from its code too, but by no instruction of its own.
static bool is_called_by_library(const Machine *m) {
  const Instr *i = origin_instruction(m->caller);
  if (!i || i->user) return false;
  if (i->plain != OP_call && i->plain != OP_execute) return i->plain == OP_arg;
  return i->k.procedure->target == m->builtin;
}

bool is_strictly_iso(Machine *m) {
  return flag_is_true(m, ATOM("iso")) && !is_called_by_library(m);
}

static Cell need_flag_name(Machine *m, Cell name) {
  return need_atom(m, strip_module(name, &(Cell){0}));
}

STANDARD(set_prolog_flag, "set_prolog_flag(+Flag, +Value)", "Gives a flag a value.") {
  Cell name = need_flag_name(m, a[0]);
  need_bound(m, a[1]);
  if (is_strictly_iso(m) && !find_flag(flags(m), name)) domain_error(m, "prolog_flag", name);
  change_flag(m, name, a[1]);
  return true;
}

BUILTIN(create_prolog_flag, "create_prolog_flag(+Flag, +Value, +Options)",
        "Makes a flag. The options are keep(true), access(read_only) and type(boolean).") {
  Cell name = need_flag_name(m, a[0]);
  const char *choices = NULL;
  size_t count;
  const Cell *options = need_list(m, a[2], &count);
  bool is_new = !find_flag(flags(m), name);
  for (const Cell *option = options; option < options + count; option++) {
    if (identical(m, *option, TERM(m, "keep", ATOM("true"))) && !is_new) return true;
    if (identical(m, *option, TERM(m, "access", ATOM("read_only")))) choices = READ_ONLY;
    if (identical(m, *option, TERM(m, "type", ATOM("boolean"))) && !choices) choices = BOOLEAN;
  }
  change_flag(m, name, need_bound(m, a[1]));
  if (is_new) find_flag(flags(m), name)->choices = choices;
  return true;
}

// a[2] flags have been tried.
static bool next_flag(Machine *m, Cell *a) {
  size_t n = (size_t)int_of(a[2]);
  a[2] = make_int((int64_t)n + 1);
  if (n + 1 < flags(m)->count) push_redo(m, next_flag, 3);
  Cell name = flags(m)->entries[n].name;
  return unify(m, a[0], name) && unify(m, a[1], flag_value(m, name));
}

STANDARD(current_prolog_flag, "current_prolog_flag(?Flag, ?Value)", "The flag has this value.") {
  a[2] = make_int(0);
  if (is_var(a[0])) return next_flag(m, a);
  Cell value = flag_value(m, need_flag_name(m, a[0]));
  if (!value && is_strictly_iso(m)) domain_error(m, "prolog_flag", a[0]);
  return value && unify(m, a[1], value);
}
