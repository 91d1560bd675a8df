@import org.crosspatch.core.monitor.Severity
@import org.crosspatch.web.page.DisplayText
@param Severity severity
!{var tone = severity == Severity.CRITICAL ? "alarm" : severity == Severity.MAJOR ? "bad" : severity == Severity.MINOR ? "warn" : "";}
@template.part.badge(tone, "warning", DisplayText.sentence(severity))
