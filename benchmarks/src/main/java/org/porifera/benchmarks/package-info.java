/**
 * Measurements of Porifera and its peers. Not API. Start at {@link
 * org.porifera.benchmarks.Compare}, which runs everything from one thread.
 */
@NullMarked
package org.porifera.benchmarks;

import org.jspecify.annotations.NullMarked;
