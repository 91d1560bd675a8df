/** The driver for AllStarLink, DVSwitch, SvxLink and others that send audio in USRP packets. */
@NullMarked
package org.crosspatch.analog.usrp;

import org.jspecify.annotations.NullMarked;
