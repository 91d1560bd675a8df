package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The machine's own Chromium. With {@code -Dscreenshots=FOLDER} it saves each page that a test looks at. */
final class Chromium implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 60_000;

    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(executable())
                    .setArgs(List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--no-first-run",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync",
                            "--no-proxy-server",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));

    Tab open(WebSite site) {
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
        return new Tab(
                browser.newPage(new Browser.NewPageOptions()
                        .setIgnoreHTTPSErrors(true)
                        .setBaseURL(site.web.url())
                        .setViewportSize(1366, 800)),
                site.web.url());
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Path executable() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "chromium"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No chromium is on the PATH. Install the package chromium."));
    }

    /** One browser with its own cookies, used by what a person sees: labels and words. Closing it fails if a script did. */
    static final class Tab implements AutoCloseable {
        final Page page;
        private final List<String> faults = new CopyOnWriteArrayList<>();

        private Tab(Page page, String url) {
            this.page = page;
            page.setDefaultTimeout(TIMEOUT_MILLIS);
            page.onDialog(dialog -> dialog.accept());
            page.onPageError(faults::add);
            page.onConsoleMessage(message -> Optional.of(message.text())
                    .filter(text -> text.contains("Content Security Policy"))
                    .ifPresent(faults::add));
            page.onRequest(request -> Optional.of(request.url())
                    .filter(asked -> asked.startsWith("http") && !asked.startsWith(url))
                    .ifPresent(faults::add));
        }

        Tab signIn(String name) {
            page.navigate("/login");
            fill("Name", name).fill("Password", WebSite.PASSWORD).press("Sign in");
            return sees("Sign out");
        }

        Tab go(String path) {
            page.navigate(path);
            return this;
        }

        Locator field(String label) {
            return page.getByLabel(
                            Pattern.compile("^\\s*" + label.replace("(", "\\(").replace(")", "\\)")))
                    .first();
        }

        Tab fill(String label, String text) {
            field(label).fill(text);
            return this;
        }

        Tab press(String button) {
            page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                    .first()
                    .click();
            return this;
        }

        Tab follow(String link) {
            page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link))
                    .first()
                    .click();
            return this;
        }

        Tab unfold(String heading) {
            page.locator("summary")
                    .filter(new Locator.FilterOptions().setHasText(heading))
                    .first()
                    .click();
            return this;
        }

        Tab sees(String text) {
            PlaywrightAssertions.assertThat(page.locator("body")).containsText(text);
            page.waitForLoadState();
            return this;
        }

        /** Checks that the page fits a laptop and a tablet, and that each of its controls has a name. */
        Tab look(String name) {
            look(name + "-tablet", 768, 1024, ColorScheme.DARK);
            look(name, 1366, 800, ColorScheme.LIGHT);
            assertThat(page.evaluate("""
                    [...document.querySelectorAll('input:not([type=hidden]), select, textarea, button')]
                        .filter(e => !e.labels.length && !e.ariaLabel && !(e.matches('button') && e.textContent.trim()))
                        .map(e => e.outerHTML).join()"""))
                    .as("controls without a name on " + name)
                    .isEqualTo("");
            return this;
        }

        private void look(String name, int width, int height, ColorScheme scheme) {
            page.setViewportSize(width, height);
            assertThat((int) page.evaluate("document.documentElement.scrollWidth"))
                    .as("the width of " + name)
                    .isLessThanOrEqualTo(width);
            String folder = System.getProperty("screenshots");
            if (folder != null) {
                page.evaluate("scrollTo(0, 0)");
                page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
                page.screenshot(new Page.ScreenshotOptions()
                        .setPath(Path.of(folder, name + ".png"))
                        .setFullPage(true));
            }
        }

        @Override
        public void close() {
            page.close();
            assertThat(faults).isEmpty();
        }
    }
}
