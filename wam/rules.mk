# The machine. Its objects are linked one by one, since built-ins register themselves.

WAM_SOURCES := $(sort $(shell find wam -name '*.c'))
WAM_OBJECTS := $(WAM_SOURCES:%.c=$(BUILD)/%.o)
INSTRUCTIONS := $(sort $(wildcard wam/emulator/instructions/*.h))

# The opcodes, the dispatch tables and the assembler's table all come from the definitions' heads.
$(BUILD)/generated/instruction_list.h: $(INSTRUCTIONS)
	@mkdir -p $(@D)
	perl -0ne 'print "$$1\n" while /^(INSTRUCTION\(.*?"\))\s*\{/gms' $^ /dev/null > $@

$(WAM_OBJECTS): | $(BUILD)/generated/instruction_list.h

.PHONY: wam
wam: $(WAM_OBJECTS)
