/** The Inter-RF Subsystem Interface (TIA-102.BACA) and its console form, as a peer RFSS. */
@NullMarked
package org.crosspatch.p25.issi;

import org.jspecify.annotations.NullMarked;
