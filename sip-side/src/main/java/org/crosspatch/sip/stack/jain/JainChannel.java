package org.crosspatch.sip.stack.jain;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.net.InetAddress;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.transport.Flow;

/** A link as JAIN-SIP's transactions want to see it. */
final class JainChannel extends MessageChannel implements RawMessageChannel {
    private final JainStack stack;
    private final Flow link;
    private boolean repeating = true;

    JainChannel(JainStack stack, Flow link) {
        this.stack = stack;
        this.link = link;
    }

    /** Our messages carry their wire form with them; JAIN-SIP encodes only the ACK that it makes for a failure. */
    @Override
    public void sendMessage(SIPMessage message) {
        if (!(message.getApplicationData() instanceof byte[] bytes)) {
            link.send(message.encodeAsBytes(getTransport()));
        } else if (repeating) {
            link.send(bytes);
        }
    }

    void stopRepeating() {
        repeating = false;
    }

    @Override
    public void sendMessage(SIPMessage message, InetAddress address, int port) {
        sendMessage(message);
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress address, int port, boolean reconnect) {
        link.send(message);
    }

    @Override
    public void processMessage(SIPMessage message) {
        throw new UnsupportedOperationException("Messages to ourselves go through the socket");
    }

    /** The link outlives its transactions. */
    @Override
    public void close() {}

    @Override
    public SIPTransactionStack getSIPStack() {
        return stack;
    }

    @Override
    public String getTransport() {
        return link.transport().name();
    }

    @Override
    public boolean isReliable() {
        return link.transport() != SipAddress.Transport.UDP;
    }

    @Override
    public boolean isSecure() {
        return link.transport() == SipAddress.Transport.TLS;
    }

    @Override
    public String getPeerAddress() {
        return getPeerInetAddress().getHostAddress();
    }

    @Override
    protected InetAddress getPeerInetAddress() {
        return link.remote().getAddress();
    }

    @Override
    protected String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public int getPeerPort() {
        return link.remote().getPort();
    }

    @Override
    public int getPeerPacketSourcePort() {
        return getPeerPort();
    }

    @Override
    public InetAddress getPeerPacketSourceAddress() {
        return getPeerInetAddress();
    }

    @Override
    public String getKey() {
        return getKey(getPeerInetAddress(), getPeerPort(), getTransport());
    }

    @Override
    public String getViaHost() {
        return link.local().host();
    }

    @Override
    public int getViaPort() {
        return link.local().port();
    }
}
