/** SIP as the core sees it: dialogs, requests and responses whose content is plain values. */
@NullMarked
package org.crosspatch.core.signalling;

import org.jspecify.annotations.NullMarked;
