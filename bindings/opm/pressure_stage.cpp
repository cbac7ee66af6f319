#include "pressure_stage.hpp"

#include <chrono>
#include <opm/common/OpmLog/OpmLog.hpp>
#include <utility>

namespace resfas {
namespace {

// After a failure, Flow's AMG takes this many matrices before resfas is tried again.
constexpr int kTurnsOfAmg = 30;

// Flow gives up a solve after 20 steps of BiCGStab, and the run after ten cuts of one time step.
constexpr int kSlowApplications = 40;
constexpr int kMostSlowSolves = 3;

// Adds its lifetime to a sum.
class Stopwatch {
 public:
  explicit Stopwatch(double& seconds) : seconds_(seconds) {}
  ~Stopwatch() { seconds_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  double& seconds_;
  const Clock::time_point start_ = Clock::now();
};

}  // namespace

PressureStage::PressureStage(const Matrix& matrix, std::string options, MakeAmg make_amg,
                             Tally& tally)
    : matrix_(matrix), options_(std::move(options)), make_amg_(std::move(make_amg)), tally_(tally) {
  PressureStage::update();
}

void PressureStage::update() {
  const Stopwatch stopwatch(tally_.update_seconds);
  tally_.matrices++;
  judge_last_solve();
  if (turns_of_amg_ == 0 && options_ != "off") {
    try {
      if (!cycle_) cycle_ = std::make_unique<Cycle>(options_);
      cycle_->update(matrix_);
      amg_.reset();
      return;
    } catch (const Failure& failure) {
      hand_over(failure.what());
    }
  }
  cycle_.reset();
  tally_.matrices_of_amg++;
  if (turns_of_amg_ > 0) turns_of_amg_--;
  if (amg_) {
    amg_->update();
  } else {
    amg_ = make_amg_();
  }
}

void PressureStage::apply(Vector& z, const Vector& r) {
  const Stopwatch stopwatch(tally_.application_seconds);
  tally_.applications++;
  applications_++;
  if (amg_) return amg_->apply(z, r);
  try {
    cycle_->apply(z, r);
  } catch (const Failure& failure) {
    hand_over(failure.what());
    throw;  // Flow cuts its time step.
  }
}

void PressureStage::pre(Vector& x, Vector& b) {
  if (amg_) amg_->pre(x, b);
}

void PressureStage::post(Vector& x) {
  if (amg_) amg_->post(x);
}

// Flow does not say whether its solve converged, but the count of applications does.
void PressureStage::judge_last_solve() {
  slow_solves_ = std::exchange(applications_, 0) >= kSlowApplications ? slow_solves_ + 1 : 0;
  if (slow_solves_ < kMostSlowSolves) return;
  slow_solves_ = 0;
  if (amg_) {
    turns_of_amg_ = 0;
  } else {
    hand_over("Flow's last linear solves were slow");
  }
}

void PressureStage::hand_over(const std::string& reason) {
  Opm::OpmLog::warning("resfas", "resfas: " + reason + ". Flow's AMG takes over for a while.");
  turns_of_amg_ = kTurnsOfAmg;
}

}  // namespace resfas
