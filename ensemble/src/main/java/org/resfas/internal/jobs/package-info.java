/**
 * Independent tasks on a shared set-up, the threads that run them, and the checkpoint that keeps
 * their results. It knows nothing of flow.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.jobs;

import org.jspecify.annotations.NullMarked;
