/**
 * The sponge of FIPS 202 and all that is built on it: SHA-3, SHAKE, the functions of SP 800-185 and
 * those of RFC 9861. Internal. Start at {@link org.porifera.engine.sponge.Sponge}. An instance
 * belongs to one thread.
 */
@NullMarked
package org.porifera.engine.sponge;

import org.jspecify.annotations.NullMarked;
