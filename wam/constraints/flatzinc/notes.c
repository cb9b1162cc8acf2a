// Reading the annotations that matter to FIDO, and passing over the rest.
#include "constraints/flatzinc/notes.h"

#include <stdlib.h>

// A path is a series of `file|line|...;` from the model's constraint down into MiniZinc's library.
// The place is the last that is in the same file as the first.
static Cell path_place(Machine *m, const char *path) {
  Text file = {path, strcspn(path, "|")};
  long line = 0;
  for (const char *step = path; step && path[file.length]; step = strchr(step, ';')) {
    step += *step == ';';
    if (!strncmp(step, path, file.length + 1)) line = strtol(step + file.length + 1, NULL, 10);
  }
  if (line < 1 || line > INT32_MAX) return 0;
  return TERM(m, "place", intern(m, file), make_int(line), make_int(1));
}

static Cell read_argument(Reading *r) {
  Cell annotation = read_annotation(r);
  return is_structure(annotation) ? argument(annotation, 0) : NIL;
}

// These read an annotation if it is theirs.

static bool read_source(Reading *r, Notes *notes) {
  const Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  bool path = is_keyword(t, "mzn_path");
  if (!path && !is_keyword(t, "mzn_constraint_name") && !is_keyword(t, "mzn_expression_name"))
    return false;
  Cell text = read_argument(r);
  if (is_string(text) && path)
    notes->path = text, notes->place = path_place(m, string_text(text).bytes);
  if (is_string(text) && !path) notes->name = intern(m, string_text(text));
  return true;
}

static bool read_dimensions(Reading *r, Notes *notes) {
  if (!is_keyword(&r->tokens, "output_array")) return false;
  notes->dimensions = read_argument(r);
  return true;
}

Notes read_notes(Reading *r) {
  Tokens *t = &r->tokens;
  Notes notes = {0};
  while (skip_token(t, COLONS)) {
    if (t->kind != WORD && t->kind != STRING) refuse_token(t, "an annotation");
    if (read_dimensions(r, &notes) ||
        ((t->z->m->observer || t->z->listing) && read_source(r, &notes)))
      continue;
    if (is_keyword(t, "output_var")) notes.dimensions = ATOM("none");
    notes.introduced |= is_keyword(t, "var_is_introduced") || is_keyword(t, "is_defined_var");
    if (is_keyword(t, "domain") || is_keyword(t, "domain_propagation")) notes.asked = BY_DOMAINS;
    if (is_keyword(t, "bounds") || is_keyword(t, "bounds_propagation")) notes.asked = BY_BOUNDS;
    if (is_keyword(t, "value_propagation")) notes.asked = BY_VALUES;
    next_token(t);
    skip_arguments(r);
  }
  return notes;
}
