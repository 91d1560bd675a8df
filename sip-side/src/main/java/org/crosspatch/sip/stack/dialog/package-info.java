/** Dialogs (RFC 3261 section 12) and their session timers (RFC 4028), for any kind of session. */
@NullMarked
package org.crosspatch.sip.stack.dialog;

import org.jspecify.annotations.NullMarked;
