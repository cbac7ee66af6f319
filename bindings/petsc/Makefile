# `make` builds build/libresfas_petsc.so, for the PETSc that pkg-config finds or for that of PETSC_DIR.
BUILD ?= build
CFLAGS ?= -O2 -Wall -Wextra
PACKAGE = $(firstword $(wildcard $(PETSC_DIR)/$(PETSC_ARCH)/lib/pkgconfig/PETSc.pc) PETSc)
PETSC = $(shell pkg-config $(1) $(PACKAGE))
COMPILE = $(call PETSC,--variable=ccompiler) $(CFLAGS) $(patsubst -I%,-isystem %,$(call PETSC,--cflags))

.PHONY: all fit c clean
all: $(BUILD)/libresfas_petsc.so

fit:
	@pkg-config --atleast-version=3.18 $(PACKAGE) || { echo "error: pkg-config finds no PETSc of 3.18 or later." \
	  "Install it (in Debian, libpetsc-real-dev and pkg-config), or set PETSC_DIR" >&2; exit 1; }

c: fit
	$(MAKE) -C ../c BUILD=$(abspath $(BUILD))

clean:
	rm -rf build

$(BUILD)/libresfas_petsc.so: $(wildcard *.c *.h) | c
	$(COMPILE) -shared -fPIC -fvisibility=hidden -I../c $(filter %.c,$^) -o $@ $(LDFLAGS) \
	  -L$(BUILD) -lresfas $(call PETSC,--libs) -Wl,-rpath,'$$ORIGIN'

$(BUILD)/host: test/host.c | c
	$(COMPILE) $< -o $@ $(LDFLAGS) $(call PETSC,--libs) -lm
