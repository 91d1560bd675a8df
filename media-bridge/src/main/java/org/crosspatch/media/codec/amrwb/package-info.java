/** AMR-WB, on Debian's vo-amrwbenc and opencore-amrwb libraries. */
@NullMarked
package org.crosspatch.media.codec.amrwb;

import org.jspecify.annotations.NullMarked;
