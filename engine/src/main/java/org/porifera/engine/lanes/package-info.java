/**
 * Many independent hash states at once, across SIMD lanes and threads. Internal. Start at {@link
 * org.porifera.engine.lanes.Backend}.
 *
 * <p>States are held transposed: a <em>row</em> is an array with the same word of every lane.
 * Kernels have no state and may be shared; a set of lanes belongs to one thread.
 */
@NullMarked
package org.porifera.engine.lanes;

import org.jspecify.annotations.NullMarked;
