/**
 * Arithmetic in the ring of ML-DSA, Z_q[X]/(X^256 + 1): FIPS 204, sections 7.5 and 7.6. Internal.
 * Start at {@link org.porifera.engine.ring.RingKernel}. Nothing here has state.
 *
 * <p>A polynomial is an {@code int[256]} of true residues: there is no Montgomery domain. Every
 * coefficient is treated as secret.
 */
@NullMarked
package org.porifera.engine.ring;

import org.jspecify.annotations.NullMarked;
