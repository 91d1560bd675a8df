package org.crosspatch.tetra.brew.link;

/** A Brew login. */
public record Credentials(String user, String password) {
    @Override
    public String toString() {
        return "user " + user;
    }
}
