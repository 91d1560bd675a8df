/** The V.24 port of a Motorola Quantar, through a USB adapter or a Cisco serial tunnel. */
@NullMarked
package org.crosspatch.p25.v24;

import org.jspecify.annotations.NullMarked;
