package org.crosspatch.web.live;

import java.util.List;

/** One page of a long list. */
public record ListPage<T>(List<T> items, int offset, int size, int total) {
    /** An offset past the end gives the last page, as a list may have shrunk since it was shown. */
    public static <T> ListPage<T> of(List<T> all, int offset, int size) {
        int start = offset < all.size() ? offset : Math.max(0, all.size() - 1) / size * size;
        return new ListPage<>(all.subList(start, Math.min(all.size(), start + size)), start, size, all.size());
    }

    public int end() {
        return offset + items.size();
    }
}
