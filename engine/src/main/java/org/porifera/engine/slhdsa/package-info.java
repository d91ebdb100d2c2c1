/**
 * SLH-DSA, FIPS 205. Internal. Start at {@link org.porifera.engine.slhdsa.SlhDsa}, which may be
 * shared between threads; the other classes serve one operation.
 *
 * <p>The standard computes one hash at a time, depth first. Here each step lists all the hashes
 * that do not depend on each other in a batch, which then runs across lanes.
 *
 * <p>Secret: SK.seed, SK.prf, and what is hashed from them up to the values that a signature
 * reveals. They are only copied and hashed. Every index and chain length follows from the signature
 * and the message, and so is public.
 */
@NullMarked
package org.porifera.engine.slhdsa;

import org.jspecify.annotations.NullMarked;
