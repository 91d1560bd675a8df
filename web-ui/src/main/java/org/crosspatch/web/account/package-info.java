/** Who may use the pages and the API: accounts, tokens, sessions and the audit log. */
@NullMarked
package org.crosspatch.web.account;

import org.jspecify.annotations.NullMarked;
