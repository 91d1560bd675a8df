package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Roster;
import org.junit.jupiter.api.Test;

class SubscriptionsTest extends Rig {
    private static final Content STATE = Content.of(Examples.INFO, Examples.ROSTER);

    @Test
    void aPeerSubscribesForEver() {
        Subscriber subscriber = subscribed("4294967295");
        assertThat(peer.expect(200).header("Expires")).isEqualTo("4294967295");
        RawMessage first = peer.expect("NOTIFY");

        subscriber.update(Content.of(new Roster(Examples.FIRE, 4, true, List.of(), List.of())));
        subscriber.terminate();
        assertNothingSent();
        peer.send(peer.response(first, 200));
        RawMessage second = confirmNotify();

        assertThat(first.raw().lines())
                .contains(
                        "Event: conference",
                        "Subscription-State: active;expires=4294967295",
                        "Expires: 3600",
                        "P-Asserted-Identity: <sip:iwf@lmr.example>",
                        "P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt");
        assertThat(second.body()).contains("version=\"4\"");
        assertThat(confirmNotify().header("Subscription-State")).isEqualTo("terminated;reason=noresource");
        assertAllQuietAndGone();
    }

    @Test
    void aShortSubscriptionIsToldTheMinimum() {
        peer.send(peer.request("SUBSCRIBE").with("Event: presence", "Expires: 60"));
        FakeCore.Subscribed asked = core.next(FakeCore.Subscribed.class);

        asked.subscriber().refuse(Response.of(423, new Part.MinExpires(Part.Expires.FOREVER)));

        assertThat(asked.request().content().parts()).contains(new Part.Expires(60));
        assertThat(peer.expect(423).header("Min-Expires")).isEqualTo("4294967295");
        assertAllQuietAndGone();
    }

    @Test
    void aFetchGetsTheStateOnce() {
        subscribed("0");

        peer.expect(200);
        RawMessage only = confirmNotify();

        assertThat(only.header("Subscription-State")).startsWith("terminated");
        assertThat(only.body()).contains("sip:ana@mc.example");
        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void aRefreshRepeatsTheStateAndALapseEndsIt() {
        subscribed("100");
        RawMessage ok = peer.expect(200);
        confirmNotify();

        advance(90);
        peer.send(peer.within(ok, "SUBSCRIBE", 2).with("Event: conference", "Expires: 100"));
        peer.expect(200);
        assertThat(confirmNotify().raw()).contains("active;expires=100", "sip:ben@mc.example");
        advance(99);
        advance(1);

        assertThat(confirmNotify().header("Subscription-State")).isEqualTo("terminated;reason=timeout");
        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void aRejectedNotifyEndsIt() {
        subscribed("100");
        peer.expect(200);

        peer.send(peer.response(peer.expect("NOTIFY"), 481));

        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void weAskAgainWithTheMinimumAndUnsubscribeInTheEnd() {
        Subscription subscription = side.subscribe(
                peer.destination(), EventPackage.PRESENCE, Content.of(Examples.INFO, new Part.Expires(3600)), core);
        peer.send(peer.response(peer.expect("SUBSCRIBE"), 423).with("Min-Expires: 4294967295"));
        RawMessage again = peer.expect("SUBSCRIBE");
        assertThat(again.headers("Expires")).containsExactly("4294967295");
        peer.send(peer.response(again, 200).with("Expires: 4294967295"));
        notifyState(again, 1, "active;expires=4294967295");
        assertThat(core.next(FakeCore.Notified.class).content().info()).isEqualTo(Examples.INFO);

        advance(86_400);
        subscription.cancel();
        RawMessage last = peer.expect("SUBSCRIBE");
        peer.send(peer.response(last, 200).with("Expires: 0"));
        notifyState(again, 2, "terminated");

        assertThat(last.raw().lines()).contains("Expires: 0", "CSeq: 3 SUBSCRIBE", "To: <sip:pf@mc.example>;tag=peer");
        assertAllQuietAndGone();
    }

    @Test
    void aNotifyMayOvertakeThe200AndAFailedRefreshEndsIt() {
        side.subscribe(peer.destination(), EventPackage.PRESENCE, Content.of(Examples.INFO), core);
        RawMessage subscribe = peer.expect("SUBSCRIBE");
        notifyState(subscribe, 1, "active;expires=600");
        peer.send(peer.response(subscribe, 200).with("Expires: 600"));
        core.next(FakeCore.Notified.class);

        advance(200);
        notifyState(subscribe, 2, "active;expires=400");
        core.next(FakeCore.Notified.class);
        advance(100);
        peer.send(peer.response(peer.expect("SUBSCRIBE"), 481));

        assertThat(core.next(FakeCore.Ended.class).reason()).contains("481");
        assertAllQuietAndGone();
    }

    @Test
    void thePeerMayEndOurSubscription() {
        side.subscribe(peer.destination(), EventPackage.PRESENCE, Content.EMPTY, core);
        RawMessage subscribe = peer.expect("SUBSCRIBE");
        peer.send(peer.response(subscribe, 200));

        notifyState(subscribe, 1, "terminated;reason=noresource");

        core.next(FakeCore.Notified.class);
        assertThat(core.next(FakeCore.Ended.class).reason()).contains("noresource");
        assertAllQuietAndGone();
    }

    private Subscriber subscribed(String expires) {
        peer.send(peer.request("SUBSCRIBE").with("Event: conference", "Expires: " + expires));
        Subscriber subscriber = core.next(FakeCore.Subscribed.class).subscriber();
        subscriber.accept(STATE, () -> core.onEnded("by the peer"));
        return subscriber;
    }

    private RawMessage confirmNotify() {
        RawMessage notify = peer.expect("NOTIFY");
        peer.send(peer.response(notify, 200));
        return notify;
    }

    private void notifyState(RawMessage subscribe, int sequence, String state) {
        peer.send(peer.within(subscribe, "NOTIFY", sequence)
                .with("Event: presence", "Subscription-State: " + state)
                .carrying(Examples.INFO_TYPE, Examples.INFO_XML));
        peer.expect(200);
    }
}
