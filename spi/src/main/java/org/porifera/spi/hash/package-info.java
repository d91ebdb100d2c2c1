/**
 * The MessageDigest, Mac and KeyGenerator of every hash function. Internal. They adapt the engine's
 * hashers, and an instance belongs to one thread.
 */
@NullMarked
package org.porifera.spi.hash;

import org.jspecify.annotations.NullMarked;
