/** The JCA provider. Public API. Start at {@link org.porifera.PoriferaProvider}. */
@NullMarked
package org.porifera;

import org.jspecify.annotations.NullMarked;
