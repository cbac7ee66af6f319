#include "cycle.hpp"

#include <climits>
#include <cmath>
#include <utility>

namespace resfas {
namespace {

void check(int code) {
  if (code != RESFAS_OK) throw Failure(resfas_message());
}

}  // namespace

Cycle::Cycle(const std::string& options) { check(resfas_solver_create(options.c_str(), &solver_)); }

Cycle::~Cycle() { resfas_solver_free(solver_); }

void Cycle::update(const Matrix& matrix) {
  if (matrix.nonzeroes() > INT_MAX) throw Failure("the matrix has over 2^31 entries");
  if (copy(matrix)) {
    check(resfas_solver_set_values(solver_, values_.size(), values_.data()));
  } else {
    check(resfas_solver_set_matrix(solver_, RESFAS_ROWS, matrix.N(), values_.size(), 0,
                                   starts_.data(), columns_.data(), values_.data()));
  }
}

void Cycle::apply(Vector& z, const Vector& r) {
  check(resfas_solver_precondition(solver_, r.size(), &r[0][0], &z[0][0]));
  if (!std::isfinite(z.one_norm())) throw Failure("the cycle's result is not finite");
}

// Returns whether the pattern is that of the last matrix.
bool Cycle::copy(const Matrix& matrix) {
  bool same = starts_.size() == matrix.N() + 1 && values_.size() == matrix.nonzeroes();
  starts_.resize(matrix.N() + 1);
  columns_.resize(matrix.nonzeroes());
  values_.resize(matrix.nonzeroes());
  int k = 0;
  for (auto row = matrix.begin(); row != matrix.end(); ++row) {
    for (auto entry = row->begin(); entry != row->end(); ++entry, ++k) {
      const int column = entry.index();
      same &= std::exchange(columns_[k], column) == column;
      values_[k] = (*entry)[0][0];
    }
    same &= std::exchange(starts_[row.index() + 1], k) == k;
  }
  return same;
}

}  // namespace resfas
