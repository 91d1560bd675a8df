/** What every analog driver shares: the settings, and the chains that receive from and transmit on one audio line. */
@NullMarked
package org.crosspatch.analog.channel;

import org.jspecify.annotations.NullMarked;
