/** The USRP audio link of AllStarLink, DVSwitch and SvxLink, as an audio line for any driver. */
@NullMarked
package org.crosspatch.toolkit.usrp;

import org.jspecify.annotations.NullMarked;
