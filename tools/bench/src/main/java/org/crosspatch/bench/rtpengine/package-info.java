/** The same load through Crosspatch and through rtpengine, which uses the same AMR-WB encoder. */
@NullMarked
package org.crosspatch.bench.rtpengine;

import org.jspecify.annotations.NullMarked;
