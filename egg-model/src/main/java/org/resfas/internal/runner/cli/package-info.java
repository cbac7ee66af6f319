/**
 * The commands. Internal: the interface is the command line, which docs/runner.md describes.
 *
 * <p>Each command is a small class that wires the other packages together. Options that several
 * share are picocli mixins: {@code CommonOptions}, {@code ProblemOptions} and {@code SolverFlags}.
 * A command returns its exit status, and leaves a user's mistake to {@code Main}, as an {@code
 * InputException}.
 */
@NullMarked
package org.resfas.internal.runner.cli;

import org.jspecify.annotations.NullMarked;
