# The machine. Its objects are linked one by one, since built-ins register themselves.

WAM_SOURCES := $(sort $(shell find wam -name '*.c'))
WAM_OBJECTS := $(WAM_SOURCES:%.c=$(BUILD)/%.o)
INSTRUCTIONS := $(sort $(wildcard wam/emulator/instructions/*.h))

# The opcodes, the dispatch tables and the assembler's table all come from the definitions' heads.
$(BUILD)/generated/instruction_list.h: $(INSTRUCTIONS)
	@mkdir -p $(@D)
	perl -0ne 'print "$$1\n" while /^(INSTRUCTION\(.*?"\))\s*\{/gms' $^ /dev/null > $@

$(BUILD)/generated/all_instructions.h: $(INSTRUCTIONS)
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(^:wam/%=%) > $@

GENERATED_HEADERS = $(BUILD)/generated/instruction_list.h $(BUILD)/generated/all_instructions.h
$(WAM_OBJECTS): | $(GENERATED_HEADERS)

# Left to itself, gcc merges the handlers' jumps, and makes short copies into calls of memcpy.
$(BUILD)/wam/emulator/fast.o $(BUILD)/wam/emulator/observed.o: CFLAGS += \
	-fno-gcse -fno-crossjumping -fno-tree-vectorize \
	-fno-tree-loop-distribute-patterns -fcf-protection=none

.PHONY: wam
wam: $(WAM_OBJECTS)
