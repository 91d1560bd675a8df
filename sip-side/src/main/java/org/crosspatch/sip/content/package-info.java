/** The core's parts to and from SIP headers and bodies. */
@NullMarked
package org.crosspatch.sip.content;

import org.jspecify.annotations.NullMarked;
