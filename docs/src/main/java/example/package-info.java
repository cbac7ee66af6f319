/**
 * Two hosts that know nothing of resfas but its API. {@link example.FirstSolve} is the shortest;
 * {@link example.Waterflood} takes many time steps on one set-up. They are no part of the library.
 */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
