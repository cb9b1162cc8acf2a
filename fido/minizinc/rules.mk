# What MiniZinc needs to know of FIDO: MZN_SOLVER_PATH=build/minizinc finds it.

MINIZINC_LIBRARY := $(sort $(wildcard fido/minizinc/library/*.mzn))

# The paths of the program and the library, as seen from the configuration.
solver_configuration = sed -e "s/@VERSION@/$(VERSION)/" \
	-e 's|@PROGRAM@|$(1)|; s|@LIBRARY@|$(2)|' fido/minizinc/fido.msc

all: $(BUILD)/minizinc/fido.msc

$(BUILD)/minizinc/fido.msc: fido/minizinc/fido.msc fido/minizinc/library $(MINIZINC_LIBRARY) \
		| $(BUILD)/fido
	@rm -rf $(@D) && mkdir -p $(@D) && cp -r fido/minizinc/library $(@D)/fido
	@$(call solver_configuration,../fido,fido) > $@
