@import org.crosspatch.core.monitor.Severity
@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@param Page page
@param Live.Alarm alarm
!{var seen = alarm.acknowledged();}
<div class="notice standing ${seen != null ? "" : alarm.severity().compareTo(Severity.MAJOR) <= 0 ? "bad" : "warn"}" data-key="${alarm.id()}">
  <span class="severity">@template.live.severity(alarm.severity())</span>
  <div class="grow">
    <strong>${DisplayText.capital(alarm.subject())}:</strong> ${alarm.problem()}
    @if(!alarm.remedy().isEmpty())<p><em>What to do:</em> ${alarm.remedy()}</p>@endif
  </div>
  <div class="when">
    <span class="time">since ${page.time(alarm.since())}</span>
    @if(seen != null)<small>Acknowledged by ${seen.by()}, ${page.time(seen.at())}</small>
    @elseif(page.mayChange())<button class="small" hx-post="/api/v1/alarms/${alarm.id()}/acknowledgement" data-done="Acknowledged. The alarm stands until its cause is fixed.">Acknowledge</button>@endif
  </div>
</div>
