// What a diagram says of single variables, and of pairs.
#include "constraints/boolean/problem.h"
#include "core/terms/bits.h"

// Arithmetic modulo a prime.
static const uint64_t PRIME = ((uint64_t)1 << 61) - 1;
INLINE uint64_t sum_of(uint64_t x, uint64_t y) { return x + y >= PRIME ? x + y - PRIME : x + y; }
INLINE uint64_t product_of(uint64_t x, uint64_t y) {
  unsigned __int128 product = (unsigned __int128)x * y;
  return sum_of((uint64_t)product & PRIME, (uint64_t)(product >> 61));
}

typedef struct {
  int64_t skips;      // summed from the first level, the edges to solutions that pass over this one
  bool takes[2];      // some node of the level has solutions on that side
  uint64_t weight[2]; // arbitrary numbers that add up to 1
  uint64_t signature; // the solutions in which the symbol is 1, each the product of its weights
} Survey;

static void survey_edges(Packed packed, Survey *levels, uint32_t count) {
  levels[0].skips++, levels[packed.nodes[packed.root].level].skips--;
  for (const Test *test = packed.nodes + LEAVES; test <= packed.nodes + packed.root; test++) {
    for (int side = 0; side < 2; side++) {
      Node child = test->child[side];
      if (child == NEVER) continue;
      levels[test->level].takes[side] = true;
      levels[test->level + 1].skips++;
      levels[child == ALWAYS ? count : packed.nodes[child].level].skips--;
    }
  }
  for (uint32_t n = 1; n < count; n++) levels[n].skips += levels[n - 1].skips;
}

// Symbols that are equal in all solutions get the same signature, and others almost never do.
static void find_signatures(Machine *m, Packed packed, Survey *levels, uint32_t count) {
  uint64_t *below = scratch_zeroed(m, 2 * ((size_t)packed.root + 1) * sizeof(uint64_t)),
           *above = below + packed.root + 1;
  for (uint32_t n = 0; n < count; n++) {
    levels[n].weight[1] = mix_bits(n + 1) % PRIME;
    levels[n].weight[0] = sum_of(PRIME - levels[n].weight[1], 1);
  }
  below[ALWAYS] = above[packed.root] = 1;
  for (Node n = LEAVES; n <= packed.root; n++) {
    const Test *test = &packed.nodes[n];
    for (int side = 0; side < 2; side++)
      below[n] =
          sum_of(below[n], product_of(levels[test->level].weight[side], below[test->child[side]]));
  }
  for (Node n = packed.root; n >= LEAVES; n--) {
    const Test *test = &packed.nodes[n];
    Survey *level = &levels[test->level];
    for (int side = 0; side < 2; side++) {
      uint64_t flow = product_of(above[n], level->weight[side]);
      above[test->child[side]] = sum_of(above[test->child[side]], flow);
      if (side)
        level->signature = sum_of(level->signature, product_of(flow, below[test->child[1]]));
    }
  }
}

static bool are_equal(Problem *p, Node f, uint32_t one, uint32_t other) {
  Diagrams *d = &p->diagrams;
  return conjunction(d, f, inequivalence(d, symbol_node(d, one), symbol_node(d, other))) == NEVER;
}

// A level that some path to a solution passes over is free there, so it has no consequence.
bool draw_consequences(Problem *p, Node f, Packed packed) {
  if (packed.root < LEAVES) return true;
  Machine *m = p->m;
  Survey *levels = scratch_zeroed(m, ((size_t)p->count + 1) * sizeof(Survey));
  survey_edges(packed, levels, p->count);
  find_signatures(m, packed, levels, p->count);
  SeenTable first_with = {0};
  for (uint32_t n = 0; n < p->count; n++) {
    const Survey *level = &levels[n];
    Cell symbol = p->symbols[n].term;
    if (level->skips || is_atom(symbol)) continue;
    if (level->takes[0] != level->takes[1]) {
      if (!unify(m, symbol, make_int(level->takes[1]))) return false;
      continue;
    }
    Cell *first = seen_entry(m, &first_with, level->signature + 1);
    if (!*first)
      *first = n + 1;
    else if (are_equal(p, f, (uint32_t)*first - 1, n) &&
             !unify(m, symbol, p->symbols[*first - 1].term))
      return false;
  }
  return true;
}
