/** The {@code tetra-brew} driver: group calls with open-source base stations and cores. */
@NullMarked
package org.crosspatch.tetra.brew;

import org.jspecify.annotations.NullMarked;
