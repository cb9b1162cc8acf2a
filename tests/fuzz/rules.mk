# `make fuzz` runs each fuzz target for FUZZ_SECONDS in a checking build, under the sanitizers.
# `make fuzz FUZZ_TARGETS=reader` runs one. An input that crashes is saved in build/fuzz, and the
# target runs it again when it is given as an argument.

FUZZ_TARGETS ?= reader flatzinc format assembler
FUZZ_SECONDS ?= 60
FUZZ_PACKAGES = clang libclang-rt-dev
# Optimising the emulator with all these checks in it would take many minutes.
FUZZ_CFLAGS = -std=gnu11 -g1 -O0 -DFIDO_CHECKING -fsanitize=fuzzer-no-link,address,undefined \
	-fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp -w
FUZZERS = $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/%)

.PHONY: fuzz run-fuzzers
fuzz:
	@tests/lib/need-packages $(BUILD_PACKAGES) $(FUZZ_PACKAGES)
	@$(MAKE) --silent --jobs $(JOBS) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)' \
		run-fuzzers

# Unoptimised, the emulator needs a large C stack to reach the limit on nested queries.
run-fuzzers: $(FUZZERS)
	ulimit -s 262144; for target in $^; do mkdir -p $$target.corpus && \
		words=tests/fuzz/$${target##*/}.words && { [ -f $$words ] || words=tests/fuzz/words; } && \
		$$target -max_total_time=$(FUZZ_SECONDS) -max_len=256 -len_control=0 -timeout=20 \
		-verbosity=0 -print_funcs=0 -print_final_stats=1 -dict=$$words -artifact_prefix=$(BUILD)/ \
		$$target.corpus || exit; \
	done

$(FUZZERS:=.o) $(BUILD)/tests/fuzz/harness.o: | $(GENERATED_HEADERS)
$(FUZZERS): %: %.o $(BUILD)/tests/fuzz/harness.o $(WAM_OBJECTS)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LDLIBS) -o $@
