# The library, as an image that is linked into the program.
#
# `make LIBRARY=lazy` leaves it uncompiled, which is quicker to build and slower to run.

LIBRARY ?= compiled
LIBRARY_SOURCES := $(sort $(shell find fido/library -name '*.pl'))

# This file changes when the choice or the set of sources does.
$(BUILD)/library.inputs: FORCE
	@mkdir -p $(@D)
	@echo $(LIBRARY) $(LIBRARY_SOURCES) | cmp -s - $@ || echo $(LIBRARY) $(LIBRARY_SOURCES) > $@
.PHONY: FORCE

$(BUILD)/library.image: $(BUILD)/fido-maker $(BUILD)/library.inputs $(LIBRARY_SOURCES)
	ASAN_OPTIONS=detect_leaks=0 $< $@ $(filter lazy,$(LIBRARY))

$(BUILD)/library_image.o: fido/image.s $(BUILD)/library.image
	$(CC) -Wa,-I$(BUILD) -c $< -o $@

# The machine alone, without Lisp.
$(BUILD)/boot.o: fido/boot.c | $(GENERATED_HEADERS)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/boot: $(BUILD)/boot.o $(WAM_OBJECTS)
	@echo "link $@"
	@$(CC) $(LDFLAGS) $^ $(LDLIBS) -o $@
