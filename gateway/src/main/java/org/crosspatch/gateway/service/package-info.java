/** One running gateway, put together from its parts. */
@NullMarked
package org.crosspatch.gateway.service;

import org.jspecify.annotations.NullMarked;
