@import java.time.Duration
@import org.crosspatch.core.monitor.Severity
@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.alarm.AlarmRecord
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<AlarmRecord> found
!{var search = page.keeping("/alarms/history", "q", "severity", "from", "until");}
@template.part.layout(page = page, title = "Alarm history", here = "/alarms", lead = "Alarms past and standing, each as it was at its worst. Times are in " + page.zone() + ".", content = @`
  @template.live.tabs("/alarms/history")
  <form class="inline tight" role="search">
    <label class="field"><span class="label">Subject or words</span><input type="search" name="q" value="${page.query("q")}"></label>
    <label class="field"><span class="label">At least</span>
      <select name="severity">
        <option value="">Any severity</option>
        @for(var severity : Severity.values())<option value="${ValueTypes.spell(severity)}" selected="${page.query("severity").equals(ValueTypes.spell(severity))}">${DisplayText.sentence(severity)}</option>@endfor
      </select>
    </label>
    @template.history.period(page)
  </form>
  <div class="card scroll">
    @if(found.total() == 0 && search.endsWith("?"))
      @template.part.empty(icon = "check", title = "No alarm so far", content = @`<p>Each alarm stays on record here after it has cleared.</p>`)
    @elseif(found.total() == 0)
      @template.part.empty(icon = "clock", title = "No alarm matches", content = @`<p><a href="/alarms/history">Show all</a></p>`)
    @else
      <table class="records">
        <thead><tr><th>Raised</th><th>Severity</th><th>Alarm</th><th>Cleared</th></tr></thead>
        <tbody>
        @for(var alarm : found.items())
          <tr>
            <th scope="row" class="time">${page.time(alarm.raisedAt())}</th>
            <td>@template.live.severity(alarm.severity())</td>
            <td>
              <strong>${DisplayText.capital(alarm.subject())}:</strong> ${alarm.problem()}
              @if(alarm.acknowledged() != null)<small>Acknowledged by ${alarm.acknowledged().by()}, ${page.time(alarm.acknowledged().at())}</small>@endif
            </td>
            <td class="whole">
              @if(alarm.stands())<a href="/alarms">Still stands</a>
              @elseif(alarm.interrupted())Not seen to clear<small>The gateway stopped by ${page.time(alarm.clearedAt())}</small>
              @else<span class="time">${page.time(alarm.clearedAt())}</span><small>after ${DisplayText.length(Duration.between(alarm.raisedAt(), alarm.clearedAt()))}</small>@endif
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  @template.part.pager(found, search)
`)
