/** XML that is read leniently and safely, and written strictly. */
@NullMarked
package org.crosspatch.sip.xml;

import org.jspecify.annotations.NullMarked;
