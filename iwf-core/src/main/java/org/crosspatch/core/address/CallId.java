package org.crosspatch.core.address;

import org.jspecify.annotations.Nullable;

/**
 * One call, from the key-up or INVITE that starts it until it is released.
 *
 * @param token what its SIP session identity carries
 * @param group the group that it is held in; absent for a call between two users
 */
public record CallId(String token, @Nullable GroupId group) {}
