package org.crosspatch.config.identities;

import java.io.IOException;
import java.io.Reader;

/** Text for the CSV parser, which would hold a row of any length: this stops it in one that is far too long. */
final class RowLengthLimiter extends Reader {
    /** The parser reads ahead, so a row of half this length is sure to pass. */
    private static final int MAX_CHARACTERS = 128 * 1024;

    private final String text;
    private int position;
    private int rowStart;

    RowLengthLimiter(String text, int start) {
        this.text = text;
        position = start;
        rowStart = start;
    }

    void startRow() {
        rowStart = position;
    }

    boolean isOverlong() {
        return position - rowStart > MAX_CHARACTERS;
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
        if (isOverlong()) {
            throw new IOException("The row is too long");
        }
        int count = Math.min(most, text.length() - position);
        text.getChars(position, position + count, into, offset);
        position += count;
        return count == 0 && most > 0 ? -1 : count;
    }

    @Override
    public void close() {}
}
