/**
 * Parameters and key specifications. Public API; all of it is immutable.
 *
 * <p>A specification only carries values. The service that receives it checks them, and throws
 * JCA's checked exception with the cause.
 */
@NullMarked
package org.porifera.spec;

import org.jspecify.annotations.NullMarked;
