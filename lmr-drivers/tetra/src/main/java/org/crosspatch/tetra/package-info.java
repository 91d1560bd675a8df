/** What every way into a TETRA network has in common. */
@NullMarked
package org.crosspatch.tetra;

import org.jspecify.annotations.NullMarked;
