/** What any link needs so that no transmitter stays keyed and no loss goes untold. */
@NullMarked
package org.crosspatch.toolkit.link;

import org.jspecify.annotations.NullMarked;
