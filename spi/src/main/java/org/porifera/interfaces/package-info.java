/**
 * What Porifera's keys offer beyond JCA's. Public API, for callers to use and not to implement.
 * Start at {@link org.porifera.interfaces.PoriferaKey}. Keys are safe to share between threads.
 */
@NullMarked
package org.porifera.interfaces;

import org.jspecify.annotations.NullMarked;
