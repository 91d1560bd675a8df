package org.crosspatch.core.media;

/**
 * What must be encrypted on the legs to one partner system (TS 33.180). What is required is never sent or taken in clear.
 *
 * @param speech as SRTP, under the group's key
 * @param floorControl as SRTCP, under the system's key
 * @param rolloverTrailer whether the system's SRTP packets end in their rollover counter (RFC 4771)
 */
public record Protection(boolean speech, boolean floorControl, boolean rolloverTrailer) {
    public static final Protection NONE = new Protection(false, false, false);
}
