package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.voice.PacedTransmission;
import org.jspecify.annotations.Nullable;

/**
 * A home's copy of one talker's speech for the other RFSSs, which the gateway does not send back into the channel that
 * it came from. The copy is held until the floor is granted and the others have joined, so they too miss no word.
 */
final class SpurtRepeater {
    private final IssiContext context;
    private final IssiLeg.Owner group;
    private final IssiLeg source;
    private @Nullable Copy current;

    SpurtRepeater(IssiContext context, IssiLeg.Owner group, IssiLeg source) {
        this.context = context;
        this.group = group;
        this.source = source;
    }

    /** A reception that feeds both the gateway's and the copy. The floor may answer before the gateway's is returned. */
    Reception tap(Talker talker, Supplier<Reception> gateway) {
        if (!group.hasOthersThan(source)) {
            current = null;
            return gateway.get();
        }
        Copy copy = new Copy(talker);
        current = copy;
        return copy.beside(gateway.get());
    }

    void granted() {
        if (current != null) {
            current.start();
        }
    }

    void stop() {
        if (current != null) {
            current.paced.abort();
        }
    }

    private final class Copy implements Transmission, Transmission.Listener {
        private final PacedTransmission paced = new PacedTransmission(context.host(), this);
        private Talker talker;
        private @Nullable Transmission onward;
        private boolean stopped;

        Copy(Talker talker) {
            this.talker = talker;
        }

        void start() {
            if (onward == null && !stopped) {
                onward = group.relay(source, talker, this);
            }
        }

        Reception beside(Reception gateway) {
            return new Reception() {
                @Override
                public void speech(byte[] frame, int offset, int length, int correctedBits) {
                    gateway.speech(frame, offset, length, correctedBits);
                    paced.speech(Arrays.copyOfRange(frame, offset, offset + length), length);
                }

                @Override
                public void lost() {
                    gateway.lost();
                    paced.lost();
                }

                @Override
                public void interrupted() {
                    gateway.interrupted();
                }

                @Override
                public void update(Talker changed) {
                    gateway.update(changed);
                    paced.update(changed);
                }

                @Override
                public void end() {
                    gateway.end();
                    paced.end();
                }
            };
        }

        @Override
        public void speech(byte[] frame, int length) {
            Objects.requireNonNull(onward).speech(frame, length);
        }

        @Override
        public void lost() {
            Objects.requireNonNull(onward).lost();
        }

        @Override
        public void update(Talker changed) {
            talker = changed;
            Optional.ofNullable(onward).ifPresent(to -> to.update(changed));
        }

        @Override
        public void end() {
            Objects.requireNonNull(onward).end();
        }

        @Override
        public void abort() {
            stopped = true;
            Optional.ofNullable(onward).ifPresent(Transmission::abort);
        }

        @Override
        public void ready() {
            paced.playAfter(Duration.ZERO);
        }

        @Override
        public void ended() {
            paced.discard();
        }

        @Override
        public void failed(String reason) {
            paced.discard();
            group.absence(source.peer())
                    .ifPresent(why ->
                            impaired(why, "Check that system, and that it allows this talkgroup across the link."));
        }

        /** The gateway keeps no account of what one peer hears of another. */
        @Override
        public void impaired(String problem, String remedy) {
            context.host()
                    .notice("A talker from " + source.peer().name() + " on talkgroup " + group.talkgroup()
                            + " did not reach every other system. " + problem + " " + remedy);
        }
    }
}
