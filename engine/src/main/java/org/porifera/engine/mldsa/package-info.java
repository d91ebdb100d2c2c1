/**
 * ML-DSA, FIPS 204. Internal. Start at {@link org.porifera.engine.mldsa.SigningKey} and {@link
 * org.porifera.engine.mldsa.VerifyingKey}, which may be shared between threads; the other classes
 * serve one operation. Names ending in {@code Hat} are in the NTT domain.
 *
 * <p>Secret: the seed, K, rho', rho'', s1, s2, t0, y, w and all that is computed from them, until a
 * signature is accepted. The only branches on them are rejections: of sampled bytes, which are
 * discarded, and of signing attempts. How likely an attempt is to fail depends on no secret but t0,
 * which the scheme's security does not rest on.
 */
@NullMarked
package org.porifera.engine.mldsa;

import org.jspecify.annotations.NullMarked;
