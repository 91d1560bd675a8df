/** The technician's pages and the HTTP API, served over HTTPS. */
@NullMarked
package org.crosspatch.web;

import org.jspecify.annotations.NullMarked;
