package org.crosspatch.gateway.web;

import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.TestInstance;

/** What the tests in a browser share. Starting one takes a while, so each class has one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BrowserTest {
    @AutoClose
    final Chromium chromium = new Chromium();

    Chromium.Tab signedIn(WebSite site, Role role) {
        return chromium.open(site).signIn(site.account(role));
    }
}
