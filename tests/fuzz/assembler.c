// Makes a listing from the input, drops what the verifier rejects, and runs what is left. Whatever
// that does, it must not crash. With SHOW_LISTING set, the listing, engine and goal are printed.
#include <stdio.h>
#include <stdlib.h>

#include "core/query.h"
#include "core/terms/record.h"
#include "emulator/assembler/listing.h"
#include "harness.h"
#include "prolog/io/write.h"
#include "prolog/system/flags.h"

const char *const fuzz_program =
    "maplist(assertz, [two(1), two(f(_)), (collect :- garbage_collect), same(X, X),"
    " (suspend(X) :- freeze(X, (collect, two(_)))), (narrow(X) :- define_domain(d, [X], [0,1,2])),"
    " (all(G) :- findall(G, G, _)), (guarded(G) :- setup_call_cleanup(true, G, collect)),"
    " (caught(G) :- catch(G, _, collect)),"
    " (exhaust(G) :- forall(limit(5, G), (collect, copy_term(G, C, _), term_to_atom(C, _))))])";

static const char *const samples =
    "s([0, 1, 2, -1, 1152921504606846975, a, [], 1.5, \"s\"],"
    "  [f/1, g/2, (+)/2, (-)/1, two/1, f/0, '.'/2, max/2],"
    "  [two/1, collect/0, same/2, suspend/1, narrow/1, subject/2, throw/1, fail/0, call/1, (is)/2],"
    "  [f(_, a), [1, 2], X - X, 1 + 2, two(_), (collect, !), 100000000000000000000, _, [d, d],"
    "   [d, g], [d], [], [0, 1, a], {1, 2}, lambda(a)],"
    "  [<, =:=, >=], [var, atom, compound, integer],"
    "  [subject(_, _), subject(1, 2), subject([a|A], f(A)), (suspend(B), subject(B, B)),"
    "   (narrow(C), narrow(D), subject(C, D)), (two(E), subject(E, _), two(_)), all(subject(_, 1)),"
    "   guarded(subject(_, a)), caught(subject(_, _)), (freeze(F, subject(_, _)), F = 1),"
    "   (subject(_, 1) *-> collect ; true), (G = f(G), subject(G, _))],"
    "  [optimized, textbook])";
enum { CONSTANTS, FUNCTORS, PROCEDURES, LITERALS, ORDERS, TYPES, GOALS, ENGINES };

// Few names make it likely that what is read has been written.
enum { REGISTER_NAMES = 4, SLOT_NAMES = 3, LABEL_NAMES = 5, MAX_LENGTH = 60 };

typedef struct {
  Machine *m;
  Text input;
  Cell samples;
  Buffer listing;
  size_t arity; // of the last functor chosen
} Maker;

static Cell number_from(Maker *k, int64_t low, size_t count) {
  return make_int(low + (int64_t)choose(&k->input, count));
}

static Cell sample(Maker *k, size_t kind) {
  Cell chosen = choose_from(k->m, &k->input, argument(k->samples, kind));
  if (kind == FUNCTORS || kind == PROCEDURES) k->arity = (size_t)int_of(argument(chosen, 1));
  return chosen;
}

static Cell make_label(Maker *k) {
  Cell label = number_from(k, 0, LABEL_NAMES + 1);
  return label == make_int(0) ? NIL : label;
}

static Cell make_operand(Maker *k, Opcode op, OperandKind kind) {
  Machine *m = k->m;
  switch (kind) {
  case X_IN:
  case X_OUT: return number_from(k, 1, REGISTER_NAMES);
  case Y_IN:
  case Y_OUT: return number_from(k, 1, SLOT_NAMES);
  case ARGUMENTS: return make_int((int64_t)k->arity);
  case ORDER: return sample(k, ORDERS);
  case TYPE: return sample(k, TYPES);
  case CONSTANT: return sample(k, CONSTANTS);
  case STRUCTURE:
  case FUNCTION: return sample(k, FUNCTORS);
  case PROCEDURE: return sample(k, PROCEDURES);
  case LABEL: return make_label(k);
  case LITERAL: return sample(k, LITERALS);
  case REGISTERS:
    return choose(&k->input, 3) ? make_pair(m, make_operand(k, op, X_IN), make_operand(k, op, kind))
                                : NIL;
  case TABLE: {
    Cell key = sample(k, op == OP_switch_on_structure ? FUNCTORS : CONSTANTS);
    return make_pair(m, TERM(m, "-", key, make_label(k)), NIL);
  }
  default: return number_from(k, 0, REGISTER_NAMES + 1);
  }
}

static Opcode add_instruction(Maker *k, bool unifies) {
  size_t op = choose(&k->input, OP_STOP);
  while ((instruction_table[op].traits & (INTERNAL | UNIFIES)) != (unifies ? UNIFIES : 0))
    op = (op + 1) % OP_STOP;
  Cell operands[MAX_OPERANDS];
  size_t count = 0;
  for (const uint8_t *kind = instruction_table[op].operands; *kind; kind++)
    operands[count++] = make_operand(k, op, *kind);
  // Some instructions name their number of arguments before their procedure.
  if (instruction_table[op].operands[0] == ARGUMENTS) operands[0] = make_int((int64_t)k->arity);
  Cell name = opcode_name(k->m, op);
  PUSH(k->m, &k->listing, Cell,
       count ? make_compound(k->m, make_functor(name, count), operands) : name);
  return op;
}

static void make_listing(Maker *k) {
  int64_t labels = 0;
  while (k->input.length && COUNT(&k->listing, Cell) < MAX_LENGTH) {
    if (labels < LABEL_NAMES && !choose(&k->input, 6))
      PUSH(k->m, &k->listing, Cell, TERM(k->m, "label", make_int(++labels)));
    k->arity = 2;
    if (instruction_table[add_instruction(k, false)].traits & OPENS)
      for (size_t n = k->arity; n--;) add_instruction(k, true);
  }
  PUSH(k->m, &k->listing, Cell, ATOM("deallocate"));
  PUSH(k->m, &k->listing, Cell, ATOM("proceed"));
}

static Cell listing_term(const Maker *k) {
  return make_list(k->m, ITEMS(&k->listing, Cell), COUNT(&k->listing, Cell), NIL);
}

static void assemble(Machine *m, void *maker) {
  Cell indicator = TERM(m, "/", ATOM("subject"), make_int(2));
  call_once(m, TERM(m, "$assemble", indicator, listing_term(maker)), false);
}

// Drops the instruction that error(wam_error(Message, Position, Instruction), _) names.
static bool repair(Maker *k) {
  Cell ball = recall_term(k->m, k->m->ball);
  if (!has_functor(argument(ball, 0), FUNCTOR("wam_error", 3))) return false;
  size_t position = (size_t)int_of(argument(argument(ball, 0), 1));
  if (!position) return false;
  Cell *place = ITEMS(&k->listing, Cell) + position - 1;
  memmove(place, place + 1, k->listing.length - position * sizeof(Cell));
  k->listing.length -= sizeof(Cell);
  return true;
}

void fuzz(Machine *m, Text input) {
  Maker maker = {.m = m, .input = input, .samples = parse(m, samples)};
  Cell goal = sample(&maker, GOALS), engine = sample(&maker, ENGINES);
  set_flag(m, ATOM("engine"), engine);
  make_listing(&maker);
  while (!protect(m, assemble, &maker))
    if (!repair(&maker)) return;
  if (getenv("SHOW_LISTING")) {
    Buffer text = {0};
    write_term(m, &text, TERM(m, "-", listing_term(&maker), TERM(m, ":", engine, goal)), AS_WRITEQ);
    (void)fprintf(stderr, "%.*s\n", (int)text.length, text.bytes);
  }
  call_once(m, TERM(m, "exhaust", goal), false);
}
