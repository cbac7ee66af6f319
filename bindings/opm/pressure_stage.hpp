// The pressure stage of Flow's CPR: one cycle of resfas, or Flow's own AMG where that fails.
#ifndef RESFAS_PRESSURE_STAGE_HPP
#define RESFAS_PRESSURE_STAGE_HPP

#include <functional>
#include <memory>
#include <string>

#include "cycle.hpp"

namespace resfas {

// What all stages of a run have done.
struct Tally {
  long matrices = 0, matrices_of_amg = 0, applications = 0;
  double update_seconds = 0, application_seconds = 0;
};

class PressureStage : public Stage {
 public:
  using MakeAmg = std::function<std::shared_ptr<Stage>()>;

  // With the options "off", Flow's AMG takes every matrix.
  PressureStage(const Matrix& matrix, std::string options, MakeAmg make_amg, Tally& tally);

  void update() override;
  void pre(Vector& x, Vector& b) override;
  void apply(Vector& z, const Vector& r) override;
  void post(Vector& x) override;

  Dune::SolverCategory::Category category() const override {
    return Dune::SolverCategory::sequential;
  }

  // Flow 2024.10 and later ask this, and then do not build the stage anew every so often.
  bool hasPerfectUpdate() const { return true; }

 private:
  void judge_last_solve();
  void hand_over(const std::string& reason);

  const Matrix& matrix_;
  const std::string options_;
  const MakeAmg make_amg_;
  Tally& tally_;

  // Between updates at most one of these is present.
  std::unique_ptr<Cycle> cycle_;
  std::shared_ptr<Stage> amg_;

  // The matrices that Flow's AMG is still to take.
  int turns_of_amg_ = 0;
  int applications_ = 0;
  int slow_solves_ = 0;
};

}  // namespace resfas

#endif
