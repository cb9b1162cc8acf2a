// The WAM of Aït-Kaci's tutorial, where a permanent variable is made in its environment.
//
// It is the same machine. The program's instructions are marked when they are assembled, and a
// marked one runs its usual body between a few more steps. These keep two rules:
//
//   The stack lies above the heap, and of two variables the higher is bound to the lower. So no
//   word points to one that goes before it, as long as unsafe variables move to the heap in time.
//
//   Only marked code sees a pointer into the stack. What it hands to other code moves to the heap.
#pragma once

#include "core/opcodes.h"

bool is_engine_textbook(Machine *m);
INLINE bool is_by_the_book(const Instr *i) { return i->op == OP_textbook; }
const Instr *run_by_the_book(Machine *m, const Instr *i);
// The word without its way through the stack. If it ends there, the variable moves to the heap.
Cell globalize(Machine *m, Cell word);

// mistakes.c. Each throws wam_mistake(Message, Number) if the instruction would leave the machine
// with a pointer to nothing.
void check_trimming(Machine *m, const Instr *call);
void check_deallocation(Machine *m, const Instr *deallocate);
_Noreturn void refuse_local_value(Machine *m, const Instr *unify_value);
