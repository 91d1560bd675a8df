@import java.util.List
@import org.crosspatch.core.monitor.EmergencyReport
@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param CallHistory.Page found
@param List<Live.UncarriedKeyUp> uncarried
!{var search = page.keeping("/calls", "group", "talker", "outcome", "emergency", "imminent-peril", "alert", "from", "until"); var all = search.endsWith("?");}
@template.part.layout(page = page, title = "Calls", here = "/calls", lead = "Every call and every refused attempt, newest first. Times are in " + page.zone() + ".", content = @`
  <form class="inline tight" role="search">
    <label class="field"><span class="label">Group</span><input type="search" name="group" value="${page.query("group")}" size="10"></label>
    <label class="field"><span class="label">Radio or user</span><input type="search" name="talker" value="${page.query("talker")}" size="10"></label>
    <label class="field"><span class="label">Outcome</span>
      <select name="outcome">
        <option value="">Any</option>
        @for(var outcome : CallHistory.Outcome.values())<option value="${ValueTypes.spell(outcome)}" selected="${page.query("outcome").equals(ValueTypes.spell(outcome))}">${DisplayText.sentence(outcome)}</option>@endfor
      </select>
    </label>
    <label class="field"><span class="label">From</span><input type="datetime-local" name="from" value="${page.query("from")}"></label>
    <label class="field"><span class="label">Until</span><input type="datetime-local" name="until" value="${page.query("until")}"></label>
    <div class="checks">
      @for(var kind : EmergencyReport.Kind.values())<label><input type="checkbox" name="${ValueTypes.spell(kind)}" value="true" checked="${page.query(ValueTypes.spell(kind)).equals("true")}">${DisplayText.sentence(kind)}</label>@endfor
    </div>
    <button>Search</button>
  </form>
  @if(!page.query("emergency").isEmpty() || !page.query("imminent-peril").isEmpty() || !page.query("alert").isEmpty())
    <p class="notice">@template.icon("siren")<span>These are calls. An alert with no call is listed under <a href="/emergencies">Emergencies</a>.</span></p>
  @endif
  @if(!uncarried.isEmpty() && page.query("before").isEmpty())
    <section class="card scroll">
      <h2>Key-ups that reached no group<small>These made no call. They are listed until the gateway restarts, whatever you search for.</small></h2>
      @template.calls.uncarried(page, uncarried.subList(0, Math.min(3, uncarried.size())))
      @if(uncarried.size() > 3)<details class="more"><summary>${uncarried.size() - 3} more</summary>@template.calls.uncarried(page, uncarried.subList(3, uncarried.size()))</details>@endif
    </section>
  @endif
  <div class="card scroll">
    @if(found.calls().isEmpty() && all)
      @template.part.empty(icon = "list", title = "No calls yet", content = @`<p>Key a radio in a patched talkgroup. Its call shows here, with every step that it took.</p>`)
    @elseif(found.calls().isEmpty())
      @template.part.empty(icon = "list", title = "No call matches", content = @`<p>If a radio was keyed and nothing is listed, the gateway did not hear it: look at the <a href="/alarms">alarms</a> and at the channel's bench. <a href="/calls">Show all calls</a></p>`)
    @else
      <table class="calls">
        <thead><tr><th>Started</th><th>Group</th><th>Caller</th><th>Length</th><th>Outcome</th></tr></thead>
        <tbody>
        @for(var call : found.calls())
          !{var refused = call.outcome() == CallHistory.Outcome.REFUSED;}
          <tr>
            <th scope="row" class="time"><a class="whole-row" href="/calls/${call.id()}">${page.time(call.start())}</a></th>
            <td>${call.group().isEmpty() ? "–" : DisplayText.id(call.group())}@if(call.kind() != null)<small>${DisplayText.kind(call.kind())}</small>@endif</td>
            <td>@template.live.party(call.caller(), call.side())</td>
            <td class="whole">@if(refused)–@else${DisplayText.length(call.length())}<small>${DisplayText.count(call.overs(), "over")}</small>@endif</td>
            <td>@template.calls.outcome(call)@if(call.outcome() != CallHistory.Outcome.COMPLETED)<small>${DisplayText.plain(call.reason())}</small>@endif</td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  <nav class="pager" aria-label="Pages">
    @if(!page.query("before").isEmpty())<a class="button" href="${search}">Newest</a>@endif
    @if(found.next() != null)<a class="button" href="${search}before=${found.next()}">Older</a>@endif
  </nav>
`)
