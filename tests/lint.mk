# The linters, the type check, and the tests once more in the checking build.

C_SOURCES := $(sort $(shell find wam lisp fido tests -name '*.c'))
C_HEADERS := $(sort $(shell find wam lisp tests -name '*.h'))
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all
# ECL's macros load through tagged pointers, and shift negative numbers.
$(BUILD)/lisp/%.o: CFLAGS += -fno-sanitize=alignment,shift

.PHONY: lint lint-folders lint-format lint-types check
lint: lint-folders lint-format lint-types $(C_SOURCES:%.c=$(BUILD)/tidy/%.log)

lint-folders:
	tests/lib/folder-order wam

lint-format:
	clang-format --dry-run --Werror $(C_SOURCES) $(C_HEADERS)

$(BUILD)/tidy/%.log: %.c $(C_HEADERS) .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- -std=gnu11 $(CPPFLAGS) -Ilisp > $@ 2>&1 || { cat $@; exit 1; }

lint-types:
	sbcl --script tests/lib/type-check.lisp $(BUILD)/sbcl/ $(call lisp_files,compiler analysis)

# This build collects the heap very often, and verifies it each time.
check:
	$(MAKE) BUILD=$(BUILD)/checking OPTIMIZE='-O1 -DFIDO_CHECKING $(SANITIZERS)' \
	  LDFLAGS='$(SANITIZERS)' run-tests
