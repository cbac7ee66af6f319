# `make` builds build/libresfas.so, with the jar beside it. `make examples` also builds and runs those.
# Maven builds the jar if it is missing, unless RESFAS_JAR names one.
# `make install` honours PREFIX, LIBDIR, INCLUDEDIR and DESTDIR.
JAVA_HOME ?= $(patsubst %/bin/javac,%,$(realpath $(shell command -v javac)))
VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' ../../pom.xml)
OWN_JAR = ../../fas-impl/target/fas-impl-$(VERSION)-lean.jar
JAR = $(or $(RESFAS_JAR),$(OWN_JAR))
BUILD ?= build
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CFLAGS ?= -O2 -Wall -Wextra
FFLAGS ?= -O2 -Wall
ifeq ($(origin FC),default)
FC = gfortran
endif
JNI = -I"$(JAVA_HOME)/include" -I"$(JAVA_HOME)/include/linux"
LINK = -L$(BUILD) -lresfas -lm -pthread -Wl,-rpath,'$$ORIGIN'
# The number rises only when programs that are already linked would break.
SONAME = libresfas.so.0
FILL_IN = sed -e 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|' \
  -e 's|@LIBDIR@|$(LIBDIR:$(PREFIX)/%=$${prefix}/%)|; s|@INCLUDEDIR@|$(INCLUDEDIR:$(PREFIX)/%=$${prefix}/%)|' \
  -e "s|@LIB_TO_INCLUDE@|$$(realpath -m --relative-to='$(LIBDIR)' '$(INCLUDEDIR)')|"

.PHONY: all examples install clean
all: $(BUILD)/libresfas.so $(BUILD)/resfas.jar

examples: all $(BUILD)/example_c $(BUILD)/example_fortran
	$(BUILD)/example_c
	$(BUILD)/example_fortran

install: all
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)" resfas.h resfas.f90
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(BUILD)/resfas.jar
	install -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/libresfas.so.$(VERSION)"
	ln -sf libresfas.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libresfas.so"
	for file in pkgconfig/resfas.pc cmake/resfas/resfas-config.cmake cmake/resfas/resfas-config-version.cmake; do \
	  $(FILL_IN) package/$${file##*/}.in | install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/$$file" || exit; \
	done

clean:
	rm -rf build

$(BUILD):
	mkdir -p $@

$(BUILD)/$(SONAME): $(wildcard *.c *.h) exports.map | $(BUILD)
	$(CC) $(CFLAGS) -shared -fPIC -pthread $(JNI) -DBUILD_JAVA_HOME='"$(JAVA_HOME)"' $(filter %.c,$^) -o $@ \
	  $(LDFLAGS) -ldl -lm -Wl,-z,nodelete,-soname,$(SONAME),--version-script,exports.map

$(BUILD)/libresfas.so: $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

$(OWN_JAR):
	cd ../.. && mvn --batch-mode --quiet -DskipTests -Dmaven.javadoc.skip -pl fas-impl -am package

$(BUILD)/resfas.jar: $(JAR) | $(BUILD)
	cp $< $@

$(BUILD)/example_c: examples/example.c $(BUILD)/libresfas.so
	$(CC) $(CFLAGS) -I. $< -o $@ $(LINK)

$(BUILD)/%: test/%.c test/support.c test/support.h $(BUILD)/libresfas.so
	$(CC) $(CFLAGS) -I. $(JNI) $(filter %.c,$^) -o $@ $(LINK) -ldl -rdynamic

$(BUILD)/example_fortran: resfas.f90 examples/example.f90 $(BUILD)/libresfas.so
	$(FC) $(FFLAGS) -J$(BUILD) $(filter %.f90,$^) -o $@ $(LINK)
