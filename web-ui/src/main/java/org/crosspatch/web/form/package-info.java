/** Configuration forms, built from the schema. */
@NullMarked
package org.crosspatch.web.form;

import org.jspecify.annotations.NullMarked;
