// Lookahead over any test.
//
// It starts by seeking a support for each value. Once that has cost a good part of what testing the
// whole product would, it does so, and filters by the table from then on. Calls with the same
// ground arguments and the same domains share this work.
#include "constraints/declared/constraint.h"
#include "constraints/declared/supports.h"

enum { SMALL_PRODUCT = 512, MAX_TABULATED = 1 << 18 };

// Its key:  | lookahead | name | a value each | a column each | count | ranges ... | count | ...
typedef struct {
  Table *table;
  Residues *residues;
  double product;
  uint64_t tests;
  size_t key_length;
} Study;

// The last link is the state of a compact table, or NULL.
typedef struct {
  uint64_t version;
  Study *study;
} Lookahead;

static Study *find_study(Machine *m, const Instance *instance) {
  size_t arity = instance->relation->arity, count;
  Buffer key = {0};
  PUSH(m, &key, Word, ATOM("lookahead"));
  // Ground terms too large for a key get a study of their own.
  Memo *memo = &knowledge_of(m)->supports;
  PUSH(m, &key, Word, instance->name ? (Word)instance->name : 2 * memo->count + 1);
  buffer_append(m, &key, (Text){(char *)instance->values, arity * sizeof(Word)});
  for (size_t n = 0; n < arity; n++) PUSH(m, &key, Word, (Word)instance->columns[n]);
  for (size_t n = 0; n < instance->count; n++) {
    const Range *ranges = domain_ranges(m, instance->vars[n], &count);
    PUSH(m, &key, Word, count);
    buffer_append(m, &key, (Text){(const char *)ranges, count * sizeof *ranges});
  }
  Study *study = memo_entry(m, memo, ITEMS(&key, Word), COUNT(&key, Word), sizeof *study);
  study->key_length = COUNT(&key, Word);
  study->product = product_of(instance);
  return study;
}

// The table must cover the domains that the call was posted with.
static void make_table_of(Machine *m, Study *study, Instance instance, size_t count) {
  size_t arity = instance.relation->arity;
  const Word *key = memo_key(study, study->key_length) + 2 + arity;
  for (size_t n = 0; n < arity; n++) instance.columns[n] = (int)*key++;
  instance.count = count;
  for (size_t n = 0; n < count; n++, key += 1 + 2 * *key) {
    instance.vars[n] = new_var(m, -UNLIMITED, UNLIMITED);
    keep_ranges(m, instance.vars[n], (const Range *)(key + 1), *key);
  }
  const Table *table = tabulate(m, &instance);
  size_t bytes = table->words * sizeof(Word);
  Memo *memo = &knowledge_of(m)->supports;
  study->table = memcpy(memo_entry(m, memo, KEY(ATOM("table"), (Word)study), bytes), table, bytes);
}

static Status filter_by_table(Machine *m, Delay *d, Table *table) {
  Var **state = &delay_vars(d)[link_count(d) - 1];
  if (table->state_words && !*state) {
    trail_link(m, state);
    *state = new_box(m, BOX_DATA, 0, table->state_words);
  }
  return filter_table(m, table, delay_vars(d), (int64_t *)*state);
}

static Status seek_supports(Machine *m, Delay *d) {
  const Lookahead *raw = delay_raw(d);
  Instance instance = record_instance(m, d);
  size_t count = link_count(d) - 1;
  if (instance.count <= 1) return entailed_if(make_consistent(m, &instance));
  if (raw->version != m->program_version) return entailed_if(post_again(m, d));
  Study *study = raw->study;
  if (study->product <= MAX_TABULATED &&
      study->product <= (double)(SMALL_PRODUCT + 4 * study->tests)) {
    make_table_of(m, study, instance, count);
    return filter_by_table(m, d, study->table);
  }
  if (!study->residues) {
    void *memory = memo_entry(m, &knowledge_of(m)->supports, KEY(ATOM("residues"), (Word)study),
                              residue_bytes(&instance));
    study->residues = prepare_residues(memory, &instance);
  }
  bool consistent = keep_supported(m, &instance, study->residues);
  study->tests += instance.tests;
  return status_of_constraint(consistent, delay_vars(d), count);
}

INLINE Table *table_of(const Machine *m, const Delay *d) {
  const Lookahead *raw = delay_raw(d);
  return raw->version == m->program_version && raw->study ? raw->study->table : NULL;
}

static Status run_lookahead(Machine *m, Delay *d) {
  Table *table = table_of(m, d);
  return likely(table) ? filter_by_table(m, d, table) : seek_supports(m, d);
}

static bool explain_lookahead(Machine *m, Delay *d, Statement s) {
  return table_of(m, d) && explain_by_table(m, table_of(m, d), delay_vars(d), s);
}

Delay *lookahead_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass class = {LOOKAHEAD_CLASS, .run = run_lookahead,
                                   .explain = explain_lookahead, .level = COSTLY};
  Delay *d = new_record(m, &class, constraint, goal, instance->vars, instance->count, 1,
                        sizeof(Lookahead));
  if (instance->count <= 1) return d;
  *(Lookahead *)delay_raw(d) = (Lookahead){m->program_version, find_study(m, instance)};
  watch_all(m, d, instance->count, ON_DOMAIN);
  return d;
}
