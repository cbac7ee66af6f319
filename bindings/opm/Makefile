# `make` builds build/flow-resfas, for the Flow on the path or for that of FLOW.
FLOW ?= flow
PROGRAM := $(abspath $(shell command -v "$(FLOW)"))
# Where the headers of OPM and Dune are installed.
PREFIX ?= $(abspath $(dir $(realpath $(PROGRAM)))..)
JAVA_HOME ?= $(patsubst %/bin/javac,%,$(realpath $(shell command -v javac)))
BUILD ?= build
MPICXX ?= mpicxx
CXXFLAGS ?= -O2 -Wall -Wextra
OBJECTS = $(addprefix $(BUILD)/,cycle.o pressure_stage.o hook.o)

# Flow's own build takes these from a config.h, which is not installed.
ISTL = $(subst ., ,$(shell sed -n 's/^Version: *//p' $(PREFIX)/lib/dunecontrol/dune-istl/dune.module)) 0
DUNE = -DDUNE_ISTL_VERSION_MAJOR=$(word 1,$(ISTL)) -DDUNE_ISTL_VERSION_MINOR=$(word 2,$(ISTL)) \
  -DDUNE_ISTL_VERSION_REVISION=$(word 3,$(ISTL))
HEADERS = -I../c $(addprefix -isystem ,$(filter-out /usr/include,$(PREFIX)/include))
LIBRARIES = -L$(BUILD) -lresfas $(shell ldd $(PROGRAM) | awk '/lib(opmsimulators|opmcommon|dunecommon)/ { print $$3 }')
UNFIT = { echo "error: the binding does not fit $$($(FLOW) --version); docs/opm.md lists the versions that do" >&2; exit 1; }

.PHONY: all fit c clean
all: $(BUILD)/flow-resfas

fit:
	@./check-flow "$(FLOW)" "$(PREFIX)"

c: fit
	$(MAKE) -C ../c BUILD=$(abspath $(BUILD)) JAVA_HOME="$(JAVA_HOME)"

clean:
	rm -rf build

$(BUILD)/hook.o: ACCESS = -fno-access-control
$(BUILD)/%.o: %.cpp $(wildcard *.hpp) $(PROGRAM) | c
	$(MPICXX) -std=c++20 $(CXXFLAGS) -DNDEBUG -DOMPI_SKIP_MPICXX -fPIC -fopenmp $(ACCESS) $(DUNE) $(HEADERS) \
	  -c $< -o $@ || $(UNFIT)

$(BUILD)/libresfas_opm.so: $(OBJECTS)
	$(MPICXX) -shared -fopenmp $^ -o $@ $(LDFLAGS) $(LIBRARIES) -Wl,--no-undefined,-rpath,'$$ORIGIN' || $(UNFIT)

$(BUILD)/flow-resfas: flow-resfas.in $(BUILD)/libresfas_opm.so
	cp -f "$(JAVA_HOME)/lib/libjsig.so" $(BUILD)
	sed 's|@FLOW@|$(PROGRAM)|; s|@JAVA_HOME@|$(JAVA_HOME)|; s|@STAMP@|$(shell stat -L -c '%s %Y' $(PROGRAM))|' $< >$@
	chmod +x $@
