package org.resfas.internal.summary;

import java.util.List;
import org.resfas.internal.aquifer.Aquifers;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Totals;
import org.resfas.internal.simulation.WellFlows;

/**
 * What is kept of one time step: all but the values of cells. The start counts as a step of no
 * length, without wells.
 *
 * @param report the place among the deck's report steps of the one that it belongs to
 * @param pressureBefore the mean pressure of the reservoir at its start
 * @param pressure that at its end
 */
record TimeStep(
    double time,
    double length,
    int report,
    List<Well> wells,
    WellFlows flows,
    Totals totals,
    List<Aquifers.Status> aquifers,
    double pressureBefore,
    double pressure) {
  TimeStep with(Totals otherTotals, double before, double after) {
    return new TimeStep(time, length, report, wells, flows, otherTotals, aquifers, before, after);
  }
}
