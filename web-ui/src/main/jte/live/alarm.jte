@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param Live.Alarm alarm
<div class="notice warn" data-key="${alarm.subject()}">
  @template.icon("warning")
  <div class="grow">
    <strong>${DisplayText.capital(alarm.subject())}:</strong> ${alarm.problem()}
    <p><em>What to do:</em> ${alarm.remedy()}</p>
  </div>
  <span class="time">since ${page.time(alarm.since())}</span>
</div>
