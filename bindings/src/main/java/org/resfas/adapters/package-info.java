/**
 * resfas as a part of MTJ or of ojAlgo. Each adapter needs only its own library, and the plugin.
 */
@NullMarked
package org.resfas.adapters;

import org.jspecify.annotations.NullMarked;
