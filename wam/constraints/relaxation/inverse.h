// The inverse of the simplex's basis, kept explicitly.
//
// It is mostly zeros. So each row and each column has a bit for every entry that may not be, and
// is read in time that depends on those alone. Rows and columns come and go, and are called slots.
#pragma once

#include "core/vector.h"

enum { MAX_SLOTS = 4096 };

// A vector of numbers, with a list of the places that may hold another than 0.
typedef struct {
  VECTOR(double) at;
  VECTOR(uint32_t) places;
} Sparse;

void widen_sparse(Machine *m, Sparse *v, uint32_t size);
// Keeps only the places that hold more than rounding errors.
void trim_sparse(Sparse *v);
void clear_sparse(Sparse *v);
void free_sparse(Sparse *v);

// A place that is listed never holds 0, so that it is listed once.
INLINE void add_at(Sparse *v, uint32_t place, double more) {
  double had = v->at.items[place], sum = had + more;
  v->places.items[v->places.count] = place;
  v->places.count += had == 0;
  v->at.items[place] = sum != 0 ? sum : 1e-300;
}

typedef enum { ACROSS, DOWN } Way; // along a row, or along a column

typedef struct {
  uint32_t room; // for slots, each way
  VECTOR(double) entries;
  struct Side {
    VECTOR(uint64_t) bits;
    VECTOR(uint32_t) owners; // of each slot that has been used
    VECTOR(uint32_t) spare;
  } sides[2];
  uint64_t work;
} Inverse;

INLINE uint32_t owner_of(const Inverse *w, Way way, uint32_t slot) {
  return w->sides[way].owners.items[slot];
}
INLINE uint32_t slots_in_use(const Inverse *w) {
  return w->sides[DOWN].owners.count - w->sides[DOWN].spare.count;
}

// So many fit the memory limit.
uint32_t most_slots(const Machine *m);
// A new row or column, of zeros.
uint32_t take_slot(Machine *m, Inverse *w, Way way, uint32_t owner);
void give_slot_back(Machine *m, Inverse *w, Way way, uint32_t slot);
// Adds a multiple of a row or a column to a vector.
void add_slot(Inverse *w, Way way, uint32_t slot, double factor, Sparse *sum);
// Adds factor * column[i] * row[j] to each entry i, j.
void add_product(Inverse *w, double factor, const Sparse *column, const Sparse *row);
// It is then empty.
void free_inverse(Inverse *w);
