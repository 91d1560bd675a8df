/** Hosts the radio drivers, and sees to it that no transmitter stays keyed whatever a driver does. */
@NullMarked
package org.crosspatch.media.radio;

import org.jspecify.annotations.NullMarked;
