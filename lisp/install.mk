# Installing, the Debian package, and the pages that are drawn from the program itself.

PREFIX ?= /usr/local
MAINTAINER ?= The FIDO project <packages@fido.invalid>
ROOT = $(DESTDIR)$(PREFIX)
SYSTEM_FOLDER = share/common-lisp/source/fido

.PHONY: install uninstall deb reference

page = $(BUILD)/fido lisp/pages.lisp -e '(fido::write-$(1))'

$(BUILD)/fido.1: $(BUILD)/fido lisp/pages.lisp
	$(call page,manual-page) > $@

reference: $(BUILD)/fido
	$(call page,reference) > $(BUILD)/reference.md
	$(call page,instructions) > $(BUILD)/instructions.md
	cp $(BUILD)/reference.md $(BUILD)/instructions.md docs/

install: $(BUILD)/fido $(BUILD)/fido.fas $(BUILD)/fido.1
	install -D -m 755 $(BUILD)/fido "$(ROOT)/bin/fido"
	install -D -m 644 $(BUILD)/fido.fas "$(ROOT)/lib/fido/fido.fas"
	install -D -m 644 fido.asd "$(ROOT)/$(SYSTEM_FOLDER)/fido.asd"
	install -D -m 644 $(BUILD)/fido.1 "$(ROOT)/share/man/man1/fido.1"
	install -D -m 644 -t "$(ROOT)/share/minizinc/fido" $(MINIZINC_LIBRARY)
	$(call solver_configuration,../../../bin/fido,../fido) | \
	  install -D -m 644 /dev/stdin "$(ROOT)/share/minizinc/solvers/fido.msc"
	find fido/examples -type f -exec install -D -m 644 {} "$(ROOT)/share/{}" \;
	find lisp/*/*.lisp -exec install -D -m 644 {} "$(ROOT)/share/fido/{}" \;
	find README.md docs -type f ! -name '*.mk' -exec install -D -m 644 {} "$(ROOT)/share/doc/fido/{}" \;

uninstall:
	rm -f "$(ROOT)/bin/fido" "$(ROOT)/share/man/man1/fido.1"
	rm -rf "$(ROOT)/share/minizinc/fido" "$(ROOT)/share/minizinc/solvers/fido.msc"
	rm -rf "$(ROOT)/lib/fido" "$(ROOT)/$(SYSTEM_FOLDER)" "$(ROOT)/share/fido" "$(ROOT)/share/doc/fido"

# dpkg-shlibdeps reads the dependencies off the binaries. It wants to stand beside a debian/control.
# lintian is told that the examples' .txt files are their data, and no documentation.
STAGE = $(BUILD)/deb/debian/fido
VERSION = $$($(BUILD)/fido --version | cut -d' ' -f2)
DATE = $$(git log -1 --format=%cD 2>/dev/null || date -R)
deb: $(BUILD)/fido
	rm -rf $(BUILD)/deb
	umask 022 && $(MAKE) install PREFIX=/usr DESTDIR=$(STAGE)
	strip --strip-unneeded --remove-section=.comment $(STAGE)/usr/bin/fido $(STAGE)/usr/lib/fido/fido.fas
	gzip -9n $(STAGE)/usr/share/man/man1/fido.1
	printf '%s\n\n' "fido ($(VERSION)) unstable; urgency=medium" "  * Version $(VERSION)." \
	  " -- $(MAINTAINER)  $(DATE)" | gzip -9n \
	  | install -m 644 /dev/stdin $(STAGE)/usr/share/doc/fido/changelog.gz
	echo 'fido: package-contains-documentation-outside-usr-share-doc [usr/share/fido/examples/*]' \
	  | install -D -m 644 /dev/stdin $(STAGE)/usr/share/lintian/overrides/fido
	install -d -m 755 $(STAGE)/DEBIAN
	cd $(STAGE) && umask 022 && find usr -type f -exec md5sum {} + | sort -k2 > DEBIAN/md5sums
	echo 'Source: fido' > $(BUILD)/deb/debian/control
	cd $(BUILD)/deb && dpkg-shlibdeps debian/fido/usr/bin/fido debian/fido/usr/lib/fido/fido.fas
	printf '%s\n' 'Package: fido' "Version: $(VERSION)" \
	  "Architecture: $$(dpkg --print-architecture)" 'Maintainer: $(MAINTAINER)' \
	  "Installed-Size: $$(du -sk $(STAGE)/usr | cut -f1)" \
	  "Depends: $$(sed -n 's/^shlibs:Depends=//p' $(BUILD)/deb/debian/substvars)" \
	  'Recommends: ecl' 'Suggests: minizinc, openmpi-bin' 'Section: interpreters' 'Priority: optional' \
	  'Description: finite-domain constraint logic programming system' \
	  ' A constraint Prolog on an extended Warren Abstract Machine, hosted in Common' \
	  ' Lisp, with a stepper for the machine and plots of a search.' > $(STAGE)/DEBIAN/control
	dpkg-deb --root-owner-group --build $(STAGE) $(BUILD)
