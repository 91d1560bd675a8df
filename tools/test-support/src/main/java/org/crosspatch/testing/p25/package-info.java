/** Captures of ISSI equipment, read and replayed without any of the driver's own parsers. */
@NullMarked
package org.crosspatch.testing.p25;

import org.jspecify.annotations.NullMarked;
