// A solver of the C binding, for Dune's matrices and vectors.
#ifndef RESFAS_CYCLE_HPP
#define RESFAS_CYCLE_HPP

#include <dune/istl/bcrsmatrix.hh>
#include <dune/istl/bvector.hh>
#include <opm/simulators/linalg/PreconditionerWithUpdate.hpp>
#include <opm/simulators/linalg/matrixblock.hh>
#include <stdexcept>
#include <string>
#include <vector>

#include "resfas.h"

namespace resfas {

using Matrix = Dune::BCRSMatrix<Opm::MatrixBlock<double, 1, 1>>;
using Vector = Dune::BlockVector<Dune::FieldVector<double, 1>>;
using Stage = Dune::PreconditionerWithUpdate<Vector, Vector>;

// Flow answers a runtime_error by cutting its time step.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Its functions throw Failure.
class Cycle {
 public:
  explicit Cycle(const std::string& options);
  ~Cycle();
  Cycle(const Cycle&) = delete;
  Cycle& operator=(const Cycle&) = delete;

  // The matrix may have another size or pattern than the last.
  void update(const Matrix& matrix);

  void apply(Vector& z, const Vector& r);

 private:
  bool copy(const Matrix& matrix);

  resfas_solver* solver_ = nullptr;
  std::vector<int> starts_, columns_;
  std::vector<double> values_;
};

}  // namespace resfas

#endif
