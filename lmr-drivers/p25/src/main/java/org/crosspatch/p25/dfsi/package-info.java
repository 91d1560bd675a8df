/** The Digital Fixed Station Interface (TIA-102.BAHA, version 1), as host or as station. */
@NullMarked
package org.crosspatch.p25.dfsi;

import org.jspecify.annotations.NullMarked;
