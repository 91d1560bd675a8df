/** A key management server, and the part of a group server that hands out keys. */
@NullMarked
package org.crosspatch.simulator.kms;

import org.jspecify.annotations.NullMarked;
