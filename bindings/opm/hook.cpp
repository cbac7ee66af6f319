// Preloaded into Flow, this puts a PressureStage wherever Flow would make its serial, scalar AMG.
#include <mpi.h>
#include <omp.h>

#include <cstdio>
#include <cstdlib>
#include <dune/istl/operators.hh>
#include <dune/istl/paamg/pinfo.hh>
#include <opm/common/OpmLog/OpmLog.hpp>
#include <opm/simulators/linalg/PreconditionerFactory.hpp>
#include <opm/simulators/linalg/PropertyTree.hpp>
#include <thread>

#include "pressure_stage.hpp"

namespace resfas {
namespace {

using Operator = Dune::MatrixAdapter<Matrix, Vector, Vector>;
using Factory = Opm::PreconditionerFactory<Operator, Dune::Amg::SequentialInformation>;

// CPR's second stage smooths too, so half the usual sweeps cost Flow hardly an iteration.
std::string options(int threads) {
  const char* set = std::getenv("RESFAS_OPTIONS");
  const std::string given = set ? set : "";
  return given == "off" ? given : "sweeps=2 threads=" + std::to_string(threads) + " " + given;
}

// The factory lets a creator be replaced but not read, so this file is built without access
// control.
Factory::Creator creator_of_amg() {
  Opm::PropertyTree unknown;
  unknown.put("type", std::string("none"));
  try {
    Factory::create(Operator(Matrix()), unknown);
  } catch (const std::invalid_argument&) {
    // The first request, even this one, has the factory register Flow's own creators.
  }
  return Factory::instance().creators_.at("amg");
}

class Hook {
 public:
  Hook() {
    // MPI's helper processes must not load all of Flow.
    unsetenv("LD_PRELOAD");
    Factory::addCreator(
        "amg", Factory::Creator([this, amg = creator_of_amg()](const Operator& pressure,
                                                               const Opm::PropertyTree& settings,
                                                               const auto&, std::size_t index) {
          return make_stage(pressure.getmat(), [amg, &pressure, settings, index] {
            return amg(pressure, settings, {}, index);
          });
        }));
  }

  ~Hook() {
    if (warm_up_.joinable()) warm_up_.join();
    if (tally_.matrices == 0) return;
    std::printf(
        "Pressure stage: %ld matrices for resfas and %ld for Flow's AMG in %.2f s, "
        "%ld applications in %.2f s\n",
        tally_.matrices - tally_.matrices_of_amg, tally_.matrices_of_amg, tally_.update_seconds,
        tally_.applications, tally_.application_seconds);
  }

  // Flow reads its deck next, on one core. Should this fail, the first stage says why.
  void start(int rank, int ranks) {
    if (ranks > 1 && rank == 0) {
      std::fputs("flow-resfas: on several ranks, Flow's own AMG is the pressure stage.\n", stderr);
    } else if (ranks == 1 && options(1) != "off") {
      warm_up_ = std::thread([text = options(1)] { resfas_solver_warm_up(text.c_str()); });
    }
  }

 private:
  Factory::PrecPtr make_stage(const Matrix& matrix, PressureStage::MakeAmg make_amg) {
    const std::string chosen = options(omp_get_max_threads());
    if (tally_.matrices == 0 && chosen != "off") {
      Opm::OpmLog::info("The pressure stage is resfas, with " + chosen);
    }
    return std::make_shared<PressureStage>(matrix, chosen, std::move(make_amg), tally_);
  }

  Tally tally_;
  std::thread warm_up_;
} hook;

}  // namespace
}  // namespace resfas

// Through MPI's profiling interface. Any earlier, the JVM's start would race with MPI's for the
// environment.
extern "C" int MPI_Init(int* count, char*** arguments) {
  const int code = PMPI_Init(count, arguments);
  int rank = 0, ranks = 0;
  if (code == MPI_SUCCESS) {
    PMPI_Comm_rank(MPI_COMM_WORLD, &rank);
    PMPI_Comm_size(MPI_COMM_WORLD, &ranks);
    resfas::hook.start(rank, ranks);
  }
  return code;
}
