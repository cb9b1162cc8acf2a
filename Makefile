# `make` builds build/fido and installs nothing. `make demo`, `make test` and `make bench` first
# install the Debian packages that they lack. Each folder's rules.mk says how it is built.

BUILD ?= build
JOBS ?= $(shell nproc)
OPTIMIZE ?= -O2 -DNDEBUG
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
CFLAGS = -std=gnu11 -g1 -fPIC -fvisibility=hidden -fno-plt $(OPTIMIZE) $(WARNINGS)
CPPFLAGS = -D_GNU_SOURCE -Iwam -I$(BUILD)/generated
LDLIBS = -lgmp -lm -lpthread

BUILD_PACKAGES = gcc libc6-dev perl ecl libgc-dev libgmp-dev libedit-dev libffi-dev libatomic-ops-dev
TEST_PACKAGES = minizinc openmpi-bin libcmocka-dev ghostscript cl-swank slime emacs-nox chromium
BENCH_PACKAGES = minizinc openmpi-bin python3 g++ gprolog libgecode-dev glpk-utils swi-prolog-nox

.DELETE_ON_ERROR:
.PHONY: all demo test bench clean
all: $(BUILD)/fido

demo:
	@tests/lib/need-packages $(BUILD_PACKAGES)
	@echo "Building $(BUILD)/fido"
	@$(MAKE) --silent --jobs $(JOBS) all
	$(BUILD)/fido fido/examples/money.fido -g main --stats --plot $(BUILD)/money.ps
	@echo "The plot of this search is $(BUILD)/money.ps"

test:
	@tests/lib/need-packages $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) --silent --jobs $(JOBS) run-tests

bench:
	@tests/lib/need-packages $(BUILD_PACKAGES) $(BENCH_PACKAGES)
	@$(MAKE) --silent --jobs $(JOBS) all
	for suite in fd fido tuned untuned prolog chr tabling clpq clpb; do tests/bench/run $$suite $(BUILD)/fido || exit; done
	tests/bench/glassbox/run $(BUILD)/fido
	tests/bench/spellings $(BUILD)/fido
	tests/bench/plots $(BUILD)/fido
	tests/bench/flatzinc $(BUILD)/fido
	MZN_SOLVER_PATH=$(BUILD)/minizinc tests/bench/minizinc fido gecode6 --fixed
	MZN_SOLVER_PATH=$(BUILD)/minizinc:$$MZN_SOLVER_PATH tests/bench/minizinc fido chuffed or-tools gecode6
	MZN_SOLVER_PATH=$(BUILD)/minizinc:$$MZN_SOLVER_PATH tests/bench/anytime fido or-tools
	tests/bench/consult $(BUILD)/fido
	tests/bench/programmes $(BUILD)/fido
	tests/bench/growth $(BUILD)/fido
	tests/bench/workers/time $(BUILD)/fido
	tests/bench/workers/simulate $(BUILD)/fido
	$(BUILD)/fido tests/bench/round_trip.lisp -g true

clean:
	rm -rf $(BUILD)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

include wam/rules.mk
include lisp/rules.mk fido/rules.mk fido/minizinc/rules.mk tests/rules.mk tests/lint.mk tests/fuzz/rules.mk
-include $(shell find $(BUILD) -name '*.o' 2>/dev/null | sed 's/o$$/d/')
