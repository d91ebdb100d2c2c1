/**
 * The one-state primitives, Keccak-p[1600] (FIPS 202) and the SHA-2 compression functions (FIPS
 * 180-4), and the {@link org.porifera.engine.core.Hasher} type that every hash function extends.
 * Internal. An instance belongs to one thread.
 */
@NullMarked
package org.porifera.engine.core;

import org.jspecify.annotations.NullMarked;
