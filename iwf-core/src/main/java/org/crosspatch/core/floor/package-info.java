/** Floor control (TS 24.380): its messages, and the authorities that decide who talks. */
@NullMarked
package org.crosspatch.core.floor;

import org.jspecify.annotations.NullMarked;
