# `make` builds build/fido and installs nothing. Each folder's rules.mk says how it is built.

BUILD ?= build
OPTIMIZE ?= -O2 -DNDEBUG
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
CFLAGS = -std=gnu11 -g1 -fPIC -fvisibility=hidden -fno-plt $(OPTIMIZE) $(WARNINGS)
CPPFLAGS = -D_GNU_SOURCE -Iwam -I$(BUILD)/generated
LDLIBS = -lgmp -lm -lpthread

.DELETE_ON_ERROR:
.PHONY: all clean
all: $(BUILD)/fido

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

include wam/rules.mk
include $(wildcard lisp/rules.mk fido/rules.mk tests/rules.mk docs/rules.mk)
-include $(shell find $(BUILD) -name '*.o' 2>/dev/null | sed 's/o$$/d/')

clean:
	rm -rf $(BUILD)
