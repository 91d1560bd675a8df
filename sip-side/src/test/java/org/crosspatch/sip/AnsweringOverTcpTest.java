package org.crosspatch.sip;

import org.crosspatch.core.network.SipAddress;

/** All the same behaviour, over a connection. */
class AnsweringOverTcpTest extends AnsweringACallTest {
    @Override
    SipAddress.Transport transport() {
        return SipAddress.Transport.TCP;
    }
}
