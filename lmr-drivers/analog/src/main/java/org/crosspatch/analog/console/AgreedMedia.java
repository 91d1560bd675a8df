package org.crosspatch.analog.console;

import java.net.InetSocketAddress;

/**
 * What one call's offer and answer agreed.
 *
 * @param payloadType the console's number for the format
 * @param listening false while the console has the call on hold, or only sends
 */
record AgreedMedia(
        SdpFormat format, int payloadType, InetSocketAddress rtp, InetSocketAddress rtcp, boolean listening) {}
