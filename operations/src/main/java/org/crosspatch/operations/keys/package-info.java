/** Keeps the key ring up to date, and hands its keys to the media plane and the SIP side. */
@NullMarked
package org.crosspatch.operations.keys;

import org.jspecify.annotations.NullMarked;
