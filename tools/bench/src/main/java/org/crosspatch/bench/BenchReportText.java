package org.crosspatch.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.crosspatch.bench.load.CallProbe;
import org.crosspatch.bench.load.LatencyHistogram;
import org.crosspatch.bench.load.LoadGenerator;

/** A report for people. */
public final class BenchReportText {
    private static final int BAR_WIDTH = 40;

    private final List<String> lines = new ArrayList<>();

    private BenchReportText() {}

    public static List<String> of(BenchReport report) {
        BenchReportText text = new BenchReportText();
        text.start(report);
        text.speech(report);
        text.calls(report);
        text.add("");
        text.add("%s", verdict(report));
        return List.copyOf(text.lines);
    }

    private void start(BenchReport report) {
        LoadGenerator.Result first = report.firstCall().speech();
        add("Ready after         %.1f s", report.readySeconds());
        add(
                "First call          answered in %.0f ms; %d of %d frames late; speech took up to %.0f ms",
                report.firstCall().inviteToOkMillis(),
                first.lateness().over(BenchReport.LATE_MILLIS),
                first.lateness().count(),
                first.delay().max());
    }

    private void speech(BenchReport report) {
        LoadGenerator.Result speech = report.speech();
        add(
                "Talk paths          %d offered, %d refused; %.1f listeners were hearing speech, on average",
                report.workload().paths(), report.pathsTurnedAway(), speech.streams());
        add(
                "Processor           %.2f of %d cores; %.0f us for each frame heard",
                speech.cores(), report.processors(), speech.cpuMicrosPerFrame());
        add("CPU steal           %.1f %% of the processors' time", report.stolenPercent());
        add("Memory              %d MB resident at most", report.peakResidentMegabytes());
        add(
                "Frames              %d heard, %d decoded, %d encoded, %d concealed",
                speech.lateness().count(),
                report.frames().decoded(),
                report.frames().encoded(),
                report.frames().concealed());
        add(
                "Over %d ms late     %.3f %%",
                BenchReport.LATE_MILLIS,
                100.0
                        * speech.lateness().over(BenchReport.LATE_MILLIS)
                        / Math.max(1, speech.lateness().count()));
        add("Words               %d recognised, %d not", speech.delay().count(), speech.wordsMissing());
        add("An emergency call   %s", report.emergencyAdmitted() ? "was admitted" : "WAS REFUSED");
        histogram("Speech, mouth to ear", speech.delay());
        histogram("Frame lateness", speech.lateness());
    }

    private void calls(BenchReport report) {
        CallProbe.Result calls = report.calls();
        if (calls != null) {
            histogram("INVITE to 200", calls.inviteToOk());
            histogram("Floor Request to Granted", calls.requestToGranted());
            add("");
            add(
                    "Of the calls made meanwhile, %d were refused as overload and %d failed.",
                    calls.turnedAway(), calls.failed());
        }
    }

    private void histogram(String title, LatencyHistogram.Summary times) {
        if (times.count() == 0) {
            return;
        }
        add("");
        add(
                "%s: half within %.1f ms, 95 %% within %.1f, 99 %% within %.1f, all within %.1f",
                title, times.p50(), times.p95(), times.p99(), times.max());
        for (LatencyHistogram.Bar bar : times.histogram()) {
            String range = bar.upToMillis() == null
                    ? "over " + bar.overMillis()
                    : bar.overMillis() + " to " + bar.upToMillis();
            int width = (int) Math.ceil((double) BAR_WIDTH * bar.count() / times.count());
            add("  %10s ms %9d %s", range, bar.count(), "#".repeat(width));
        }
    }

    private static String verdict(BenchReport report) {
        int admitted = report.workload().paths() - report.pathsTurnedAway();
        if (report.carried()) {
            return "This machine carried all " + admitted + " paths. To find its limit, raise --paths.";
        }
        return report.clean()
                ? "This machine carried " + admitted + " paths, and refused the others. That is its limit."
                : "This machine did not carry " + admitted
                        + " paths cleanly. Stop whatever else it is running, or lower --paths.";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        lines.add(String.format(Locale.ROOT, format, values));
    }
}
