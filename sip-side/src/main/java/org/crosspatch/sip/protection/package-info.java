/** Confidentiality and integrity of XML bodies on one hop (TS 24.379 6.6, TS 33.180 9.3). */
@NullMarked
package org.crosspatch.sip.protection;

import org.jspecify.annotations.NullMarked;
