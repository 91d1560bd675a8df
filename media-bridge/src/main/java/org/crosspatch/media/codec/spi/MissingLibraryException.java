package org.crosspatch.media.codec.spi;

/** A codec's native library cannot be loaded. The message names the package to install: show it as it is. */
public final class MissingLibraryException extends IllegalStateException {
    public MissingLibraryException(String library, String debianPackage, Throwable cause) {
        super(
                "The speech codec library %s cannot be loaded. Install it with: sudo apt install %s"
                        .formatted(library, debianPackage),
                cause);
    }
}
