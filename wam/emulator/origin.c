// Finding the origin of an error, and its place in the source.
#include "core/origin.h"

#include "core/builtin.h"
#include "emulator/interpreter.h"
#include "prolog/store/clause.h"

static bool is_in_program(Origin origin) {
  return is_place_origin(origin) || (origin != NOWHERE && origin_instruction(origin)->user);
}

Origin nearest_in_program(const Machine *m) {
  if (is_in_program(m->caller)) return m->caller;
  const Instr *CP = m->CP;
  size_t patience = 1000; // a throw and its catch must not cost as much as the stack is deep
  for (const Frame *e = m->E; e && CP && patience--; CP = e->CP, e = e->previous) {
    Origin origin = CP[-1].user ? hide_pointer(CP - 1) : interpreted_origin(e, CP);
    if (is_in_program(origin)) return origin;
  }
  return NOWHERE;
}

Place origin_place(Machine *m, Origin origin) {
  if (is_place_origin(origin))
    return (Place){ATOM_AT(origin >> 37 & 0x3FFFFFF), origin >> 14 & 0x7FFFFF, origin >> 3 & 0x7FF};
  const Instr *i = origin_instruction(origin);
  const Code *code = i && i->live ? i->live->code : code_containing(m, i);
  if (!code || code->replaced) return (Place){0};
  const Procedure *p = code->procedure->owner ? code->procedure->owner : code->procedure;
  if (p->kind != STATIC) return (Place){0};
  size_t number = code->clauses[i - code->instructions];
  return clause_place(p, number ? number : 1);
}

BUILTIN(error_place, "$error_place(-Place)",
        "Place is place(File, Line, Column) for the clause that was nearest to the last throw.") {
  Place place = origin_place(m, m->thrower);
  return place.file && unify(m, a[0], place_term(m, place));
}
