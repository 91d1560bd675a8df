package org.crosspatch.core.media;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.floor.message.FloorMessage;

/** The speech and floor control ports of one MCPTT leg. */
public interface LegMedia extends Outlet {
    InetSocketAddress speechAddress();

    InetSocketAddress floorAddress();

    /** The SSRC in the floor messages that it sends, unless the peer asked for another. */
    int ssrc();

    /**
     * Says what is encrypted. It comes before {@link #connect} on a leg with any protection, and again whenever another
     * group's key applies; the switch takes effect with the next packet.
     */
    void protect(LegProtection protection);

    /** Starts, or after a new offer changes, the exchange with the peer. Packets from hosts that its {@link MediaNetwork} does not trust are dropped. */
    void connect(MediaAgreement agreement);

    /** Sends a floor message; before {@link #connect} it is dropped. */
    void send(FloorMessage message);

    /** Why packets to the speech port were thrown away since this was last asked, if any were. */
    Optional<Loss> takeReceiveLoss();

    /** What the peer has said in RTCP of the speech that it was sent; empty if nothing. */
    default Optional<ReceptionReport> farEndReport() {
        return Optional.empty();
    }

    /** Frees the ports and stops playing to it. A burst that came from it ends, and what is held of it can still be played. */
    void close();

    interface Listener {
        void onFloorMessage(FloorMessage message);

        /** Speech arrived that continues no burst. A routed burst goes on when its SSRC changes. In a dual floor, two are open at once. */
        void onBurst(Burst burst);

        /** {@link #farEndReport} has news: told for the first report, and then at most once a minute. */
        default void onFarEndReport() {}
    }
}
