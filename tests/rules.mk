# Each tests/AREA/NAME.{pl,fido,lisp,t,c} is a test. Deeper folders hold what tests use.

NOT_TESTS = tests/lib/% tests/bench/% tests/fuzz/% tests/install/%
TESTS := $(filter-out $(NOT_TESTS),$(sort $(foreach kind,pl fido lisp t c,$(wildcard tests/*/*.$(kind)))))
C_TESTS := $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(TESTS)))

$(C_TESTS:=.o): | $(GENERATED_HEADERS)
$(C_TESTS): %: %.o $(WAM_OBJECTS) $(BUILD)/library_image.o
	$(CC) $(CFLAGS) $^ -lcmocka $(LDLIBS) -o $@

$(BUILD)/tests/memory/shortage: LDLIBS += -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

.PHONY: run-tests
run-tests: $(BUILD)/fido $(BUILD)/minizinc/fido.msc $(C_TESTS)
	BUILD=$(BUILD) prove --jobs $(JOBS) --exec tests/run $(TESTS)
