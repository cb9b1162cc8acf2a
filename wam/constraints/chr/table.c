// Making a hash table on the heap.
#include "constraints/chr/table.h"

Cell new_table(Machine *m, size_t room) {
  size_t size = 4;
  while (size < room) size *= 2;
  Cell table = new_compound(m, FUNCTOR("$table", 1 + size));
  arguments_of(table)[0] = make_int(0);
  for (size_t n = 1; n <= size; n++) arguments_of(table)[n] = NIL;
  return table;
}
