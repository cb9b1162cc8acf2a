# The host: every Lisp file becomes an object, and all is linked with the machine.
#
# A folder's load-order names its Lisp files. The core is what compiling a procedure needs; the
# rest is started only by a program that uses Lisp in some other way.

ECL ?= ecl
HOST_LIBS = -Wl,-z,relro,-z,now -lecl -lgc $(LDLIBS)

CORE_FOLDERS := compiler lisp/bridge
FIRST_FOLDERS := $(CORE_FOLDERS) analysis lisp/api lisp/plots lisp/listener lisp/stepper \
  lisp/command
LISP_FOLDERS := $(FIRST_FOLDERS) \
  $(filter-out $(FIRST_FOLDERS),$(patsubst %/load-order,%,$(wildcard lisp/*/load-order)))

lisp_files = $(foreach folder,$(1),$(patsubst %,$(folder)/%.lisp,$(file < $(folder)/load-order)))
lisp_objects = $(patsubst %.lisp,$(BUILD)/%.lisp.o,$(call lisp_files,$(1)))
init_name = init_$(subst .,_,$(subst /,_,$(subst -,_,$(1))))

# Locks, interrupts and the listener need threads, which an ECL may have been built without.
$(BUILD)/ecl-has-threads:
	@mkdir -p $(@D)
	@$(ECL) --norc --eval '(ext:quit (if (member :threads *features*) 0 1))' </dev/null || \
	  { echo "FIDO needs an ECL that was built with threads, and $(ECL) is none." >&2; exit 1; }
	@touch $@

# A file is compiled after loading the earlier ones, and again when their interface changes.
define lisp_rule
$(BUILD)/$(1).o: $(1) $(earlier:%=$(BUILD)/%.interface) lisp/compile.lisp | $(BUILD)/ecl-has-threads
	@mkdir -p $$(@D)
	@echo "ecl $(1)"
	@$(ECL) --norc --shell lisp/compile.lisp $(1) $$@ $(call init_name,$(1)) "$(WERROR)" $(earlier)
earlier += $(1)
endef
lisp_rules = $(eval earlier := $(2)) \
  $(foreach source,$(call lisp_files,$(1)),$(eval $(call lisp_rule,$(source))))
$(call lisp_rules,compiler,)
$(call lisp_rules,analysis,)
$(call lisp_rules,$(filter lisp/%,$(LISP_FOLDERS)), \
  compiler/terms.lisp compiler/package.lisp $(call lisp_files,analysis))

$(BUILD)/%.lisp.interface: $(BUILD)/%.lisp.seen ;
.PRECIOUS: $(BUILD)/%.lisp.seen
$(BUILD)/%.lisp.seen: %.lisp lisp/interface.perl
	@mkdir -p $(@D)
	@perl lisp/interface.perl $< > $@
	@cmp -s $@ $(@:.seen=.interface) || cp $@ $(@:.seen=.interface)

# The page for a class is read in as this file is compiled.
$(BUILD)/analysis/views/page.lisp.o: $(wildcard analysis/views/page/*)

# So are the places of the public definitions.
$(BUILD)/lisp/editor/definitions.lisp.o: $(wildcard lisp/*/*.lisp)

# The two tables of modules that lisp/bridge/boot.c starts.
REST_FOLDERS := $(filter-out $(CORE_FOLDERS),$(LISP_FOLDERS))
load_orders = $(wildcard $(1:%=%/load-order))
inits = $(foreach source,$(call lisp_files,$(^:%/load-order=%)),$(call init_name,$(source)))
$(BUILD)/lisp/lisp_core.o: $(call load_orders,$(CORE_FOLDERS))
$(BUILD)/lisp/lisp_rest.o: $(call load_orders,$(REST_FOLDERS))
$(BUILD)/lisp/lisp_core.o $(BUILD)/lisp/lisp_rest.o: $(BUILD)/lisp/%.o:
	@mkdir -p $(@D)
	@echo 'typedef void Module(void *); $(inits:%=Module %;) Module *const $*[] = {$(inits:%=%,) 0};' \
	  | $(CC) $(CFLAGS) -x c -c - -o $@

$(BUILD)/lisp/library_help.o: lisp/api/library-help.perl $(sort $(shell find fido/library -type f))
	@mkdir -p $(@D)
	@perl $^ | $(CC) $(CFLAGS) -x c -c - -o $@

HOST_SOURCES := $(sort $(shell find lisp -name '*.c'))
HOST_C_OBJECTS := $(HOST_SOURCES:%.c=$(BUILD)/%.o)
$(HOST_C_OBJECTS): CPPFLAGS += -Ilisp
$(HOST_C_OBJECTS): | $(BUILD)/generated/instruction_list.h

CORE_OBJECTS := $(WAM_OBJECTS) $(filter $(BUILD)/lisp/bridge/%,$(HOST_C_OBJECTS)) \
  $(call lisp_objects,$(CORE_FOLDERS)) $(BUILD)/lisp/lisp_core.o
REST_OBJECTS := $(filter-out $(CORE_OBJECTS) $(BUILD)/lisp/main.o,$(HOST_C_OBJECTS)) \
  $(call lisp_objects,$(REST_FOLDERS)) $(BUILD)/lisp/lisp_rest.o \
  $(BUILD)/lisp/library_help.o $(BUILD)/library_image.o

# The maker compiles the library. It has only the core, so that the rest may change cheaply.
$(BUILD)/fido-maker: $(BUILD)/lisp/main.o $(CORE_OBJECTS)
	@echo "link $@"
	@$(CC) $(LDFLAGS) $^ $(HOST_LIBS) -o $@

$(BUILD)/fido: $(BUILD)/lisp/main.o $(CORE_OBJECTS) $(REST_OBJECTS)
	@echo "link $@"
	@$(CC) $(LDFLAGS) $^ -ledit $(HOST_LIBS) -o $@

# All of FIDO as one file that plain ECL can load.
$(BUILD)/fido.fas: $(CORE_OBJECTS) $(REST_OBJECTS)
	@echo "link $@"
	@$(CC) $(LDFLAGS) -shared $^ -ledit $(HOST_LIBS) -o $@

all: $(BUILD)/fido.fas

include lisp/install.mk
