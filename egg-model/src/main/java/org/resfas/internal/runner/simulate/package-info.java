/**
 * A single-phase, slightly compressible simulator, as a host of the plugin. Internal.
 *
 * <p>It balances surface volumes, in the deck's units. With b = 1 / formation volume factor, each
 * cell holds {@code poreVolume * rock.pores(p) * b(p)}, and each face carries {@code T *
 * rock.flow(p) * b(p) / viscosity(p)} times the difference of potential, with p taken upstream.
 * {@code Medium} hands these to the plugin as its accumulation and its permeability law.
 *
 * <p>{@code Schedule} turns the well keywords into one {@code Well} per well and report step.
 * {@code Network} puts every perforation that is ever open into one grid, so that {@code Simulator}
 * can run all steps on one set-up.
 */
@NullMarked
package org.resfas.internal.runner.simulate;

import org.jspecify.annotations.NullMarked;
