package org.crosspatch.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

class ManualLinksLeadSomewhereTest {
    private static final Path ROOT = Shared.projectRoot().toAbsolutePath().normalize();
    private static final Pattern CODE_BLOCK = Pattern.compile("(?s)```.*?```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** A page as it lies in the checkout, or as the package installs it. */
    private static final Pattern NAMED_PAGE = Pattern.compile("(?:\\bdocs|/doc/crosspatch)/([\\w/-]+\\.md)");

    @Test
    void everyLinkAndAnchorResolves() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                String anchor = link.group(2);
                if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
                    broken.add(ROOT.relativize(page) + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(prose(ROOT.resolve("README.md")))
                .contains(filesUnder(ROOT.resolve("docs")).stream()
                        .map(file -> "(" + ROOT.relativize(file))
                        .filter(link -> link.endsWith(".md"))
                        .toList());
    }

    @Test
    void everyPageThatASourceOrScriptNamesExists() throws IOException {
        List<String> missing = new ArrayList<>();
        for (Path file : filesUnder(ROOT)) {
            NAMED_PAGE
                    .matcher(Files.readString(file, ISO_8859_1))
                    .results()
                    .filter(named -> !named.group(1).equals("README.md"))
                    .filter(named -> !Files.exists(ROOT.resolve("docs").resolve(named.group(1))))
                    .forEach(named -> missing.add(ROOT.relativize(file) + ": " + named.group()));
        }
        assertThat(missing).isEmpty();
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = filesUnder(ROOT.resolve("docs"));
        pages.removeIf(file -> !file.toString().endsWith(".md"));
        pages.add(ROOT.resolve("README.md"));
        return pages;
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    /** The anchors that GitHub makes of the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
                .toList();
    }

    /** Leaves out what Git, the build and a running gateway write. */
    private static List<Path> filesUnder(Path top) throws IOException {
        List<Path> files = new ArrayList<>();
        List<String> generated = List.of(".git", "target", "state", "demo-output");
        Files.walkFileTree(top, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                Path relative = ROOT.relativize(folder);
                boolean skip = generated.stream().anyMatch(relative::endsWith)
                        && !relative.toString().contains("/src/");
                return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && attributes.size() < 1_000_000) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }
}
