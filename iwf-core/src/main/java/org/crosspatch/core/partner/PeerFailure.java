package org.crosspatch.core.partner;

import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A request that failed, in a technician's words, and whether to send it again.
 *
 * @param status the peer's own, or the gateway's if the peer said nothing
 */
public record PeerFailure(int status, @Nullable Warning warning, Loss loss, Retry retry) {
    private static final int DECLINED_WARNING = 110;

    public enum Retry {
        /** A fault that passes: within seconds, and at each key-up. */
        SOON,
        /** The peer means it for now: less and less often, and for an emergency. */
        LATER,
        /** The user does not want the call. */
        NEVER
    }

    /** Reads a response. A user, unlike a server, may be busy or switched off without any fault. */
    public static PeerFailure of(Response response, PartnerSystem system, McpttId party, boolean isUser) {
        int status = response.status();
        Warning warning = response.content().find(Warning.class).orElse(null);
        Optional<Part.NoAnswer> silence = response.content().find(Part.NoAnswer.class);
        if (silence.isPresent() && !response.isSilence()) {
            return unsent(
                    status,
                    "The request to system " + system.name() + " was not sent: "
                            + silence.get().why() + ".",
                    "See the gateway's alarms.",
                    Retry.SOON);
        }
        if (silence.isPresent()) {
            return new PeerFailure(
                    status, null, unreachable(system, silence.get().why()), Retry.SOON);
        }
        String answer = "System " + system.name() + " answers " + status
                + (warning == null ? "" : " (warning " + warning.code() + ", " + warning.text() + ")");
        if (isUser && (status == 603 || (warning != null && warning.code() == DECLINED_WARNING))) {
            return new PeerFailure(status, warning, unavailable(answer + ": " + party + " declines."), Retry.NEVER);
        }
        if (isUser && (status == 480 || status == 486 || status == 600)) {
            String state = status == 480 ? " is switched off or out of coverage." : " is busy.";
            return new PeerFailure(status, warning, unavailable(answer + ": " + party + state), Retry.LATER);
        }
        Loss loss = new Loss(Loss.Cause.REFUSED, answer + " for " + party + ".", remedy(status, warning));
        return new PeerFailure(status, warning, loss, status == 408 || status / 100 == 5 ? Retry.SOON : Retry.LATER);
    }

    /** The gateway could not even send the request. */
    public static PeerFailure unsent(int status, String problem, String remedy, Retry retry) {
        return new PeerFailure(status, null, new Loss(Loss.Cause.REFUSED, problem, remedy), retry);
    }

    public static PeerFailure noRoute(McpttId party) {
        return unsent(
                480,
                "No system with a next-hop serves the domain of " + party + ".",
                "Add one under systems.",
                Retry.LATER);
    }

    /** A leg that was up has been lost by a fault. */
    public static PeerFailure lost(PartnerSystem system, String why) {
        return new PeerFailure(
                408,
                null,
                new Loss(
                        Loss.Cause.SYSTEM_UNREACHABLE,
                        "The call with system " + system.name() + " was lost: " + why + ".",
                        "If it recurs, check that system and the network to it."),
                Retry.SOON);
    }

    public static PeerFailure rangOut(McpttId user) {
        return new PeerFailure(408, null, unavailable(user + " did not answer the call."), Retry.NEVER);
    }

    /** A system is silent; {@code why} is a clause that says how that shows. */
    public static Loss unreachable(PartnerSystem system, String why) {
        return new Loss(
                Loss.Cause.SYSTEM_UNREACHABLE,
                "System " + system.name() + " does not answer: " + why + ".",
                "Check that it is running, that its next-hop is right, and the network to it.");
    }

    public boolean isPassing() {
        return retry == Retry.SOON;
    }

    /** The refusal of a call that this failure has stopped. */
    public Refusal refusal(String clause) {
        return new Refusal(status, warning, clause, loss.toString());
    }

    private static Loss unavailable(String problem) {
        return new Loss(Loss.Cause.USER_UNAVAILABLE, problem, "");
    }

    /** What to do about a refusal. */
    public static String remedy(int status, @Nullable Warning warning) {
        if (warning != null && warning.code() == Warning.NOT_AFFILIATED.code()) {
            return "Have its administrator make the caller a member of the group, or name one that is under affiliate-as.";
        }
        return switch (status) {
            case 401, 407 ->
                "It wants a password. Enter the right one under the system's login, or have its administrator trust the gateway's address.";
            case 403, 603 -> "Have its administrator allow the gateway and the caller in this group.";
            case 404, 410, 484, 604 ->
                "It does not know that ID. Check it, and the system's controlling-psi and participating-psi.";
            case 415, 488, 606 ->
                "It cannot use the speech that is offered. Compare the system's protection and lmr-codecs with its own settings.";
            case 480, 486, 600 ->
                "The group is busy or has nobody to call there. Check its members and limits in that system.";
            default ->
                status == 408 || status / 100 == 5
                        ? "It is overloaded or has a fault. If that lasts, tell its administrator."
                        : "Give the call's capture to its administrator.";
        };
    }
}
