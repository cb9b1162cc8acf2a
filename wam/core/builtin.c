// Installing the built-ins, and the choice points and environments that they can leave.
#include "core/builtin.h"

#include "core/opcodes.h"
#include "core/procedure.h"
#include "core/stack.h"

extern const BuiltinEntry __start_fido_builtins[] __attribute__((visibility("hidden")));
extern const BuiltinEntry __stop_fido_builtins[] __attribute__((visibility("hidden")));

// Reads "name(+A, :B)": the name, perhaps in quotes, the arity, and which arguments are goals.
static Cell read_template(Machine *m, const char *template, uint32_t *meta) {
  size_t length = strcspn(template, "("), arity = 0, quote = template[0] == '\'';
  Cell name = intern(m, (Text){template + quote, length - 2 * quote});
  int depth = 0;
  for (const char *c = template + length; *c; c++) {
    depth += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
    if (c != template + length && (*c != ',' || depth != 1)) continue;
    if (c[1 + strspn(c + 1, " ")] == ':') *meta |= 1U << arity;
    arity++;
  }
  return make_functor(name, arity);
}

void install_builtins(Machine *m) {
  for (const BuiltinEntry *entry = __start_fido_builtins; entry < __stop_fido_builtins; entry++) {
    uint32_t meta = 0;
    Procedure *p = procedure_in(m, ATOM("system"), read_template(m, entry->template, &meta));
    assert(p->kind == UNDEFINED);
    p->meta = meta;
    p->builtin = entry->function;
    p->locked = entry->locked;
    reset_procedure(m, p, FOREIGN);
  }
}

BUILTIN(builtins, "$builtins(-List)",
        "List holds builtin(Template, Help) for each built-in of C.") {
  Cell list = NIL;
  for (const BuiltinEntry *entry = __stop_fido_builtins; entry-- > __start_fido_builtins;) {
    Cell template = make_string(m, c_text(entry->template));
    Cell help = make_string(m, c_text(entry->help));
    list = make_pair(m, TERM(m, "builtin", template, help), list);
  }
  return unify(m, a[0], list);
}

void push_redo(Machine *m, Builtin *redo, size_t count) {
  static const Instr again = OWN_INSTRUCTION(redo);
  m->X[count + 1] = make_int((int64_t)redo);
  push_choice(m, &again, count + 1);
}

const Instr pinning_redo = OWN_INSTRUCTION(redo);

void push_pinning_redo(Machine *m, Builtin *redo, size_t count) {
  push_redo(m, redo, count);
  m->B->alternative = &pinning_redo;
}

void push_continuation(Machine *m, Builtin *next, const Cell *values, size_t count) {
  // The instruction before CP has no Live map, which says that all slots are live.
  static const Instr code[] = {OWN_INSTRUCTION(has_failed), OWN_INSTRUCTION(continuation)};
  Frame *e = push_frame(m, count + 1);
  for (size_t n = 0; n < count; n++) e->slots[n] = values[n];
  e->slots[count] = make_int((int64_t)next);
  m->CP = &code[1];
}
