/** MIKEY-SAKKE I_MESSAGEs (RFC 3830, 6043 and 6509; TS 33.180 annex E), which carry a key to one user. */
@NullMarked
package org.crosspatch.keys.mikey;

import org.jspecify.annotations.NullMarked;
