/**
 * Kernels on {@code jdk.incubator.vector}, at the processor's preferred width. Internal. Start at
 * {@link org.porifera.engine.vector.Backends}, the one class that may be used without that module.
 * All of it is safe to share between threads.
 */
@NullMarked
package org.porifera.engine.vector;

import org.jspecify.annotations.NullMarked;
