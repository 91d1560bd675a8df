/** The messages of the Brew protocol. */
@NullMarked
package org.crosspatch.tetra.brew.message;

import org.jspecify.annotations.NullMarked;
