@import org.crosspatch.core.monitor.EmergencyReport
@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.status.Emergency
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.EmergencyText
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<Emergency> found
!{var search = page.keeping("/emergencies", "q", "kind", "from", "until");}
@template.part.layout(page = page, title = "Emergencies", here = "/alarms", lead = "Every emergency, imminent peril and alert, with or without a call. Times are in " + page.zone() + ".", content = @`
  @template.live.tabs("/emergencies")
  <form class="inline tight" role="search">
    <label class="field"><span class="label">Group, radio, user or channel</span><input type="search" name="q" value="${page.query("q")}"></label>
    <label class="field"><span class="label">Kind</span>
      <select name="kind">
        <option value="">Any</option>
        @for(var kind : EmergencyReport.Kind.values())<option value="${ValueTypes.spell(kind)}" selected="${page.query("kind").equals(ValueTypes.spell(kind))}">${DisplayText.sentence(kind)}</option>@endfor
      </select>
    </label>
    @template.history.period(page)
  </form>
  <div class="card scroll">
    @if(found.total() == 0 && search.endsWith("?"))
      @template.part.empty(icon = "siren", title = "No emergency so far", content = @`<p>Each one is recorded here: who raised it and where, who was told, and who ended it.</p>`)
    @elseif(found.total() == 0)
      @template.part.empty(icon = "siren", title = "No emergency matches", content = @`<p><a href="/emergencies">Show all</a></p>`)
    @else
      <table class="records emergencies">
        <thead><tr><th>Raised</th><th>Who</th><th>Where</th><th>Who was told</th><th>Ended</th></tr></thead>
        <tbody>
        @for(var each : found.items())
          !{var ending = each.ending();}
          <tr class="${each.stands() ? "urgent" : null}">
            <th scope="row">
              <p class="time">${page.time(each.raisedAt())}</p>
              @template.part.badge(each.stands() ? "alarm" : "", "siren", DisplayText.sentence(each.kind()))
              @if(each.restored())<small>Outlasted a restart</small>@endif
            </th>
            <td>@template.live.party(each.raisedBy(), each.side())</td>
            <td>
              ${DisplayText.id(each.group())}
              <small>${DisplayText.capital(EmergencyText.talkgroup(each))}</small>
              <small>${EmergencyText.position(each)}</small>
              <a href="${EmergencyText.calls(each, page.clock().getZone())}">Calls at that time</a>
            </td>
            <td>
              @template.history.untold(each.stands() ? "Not told" : "Never told", each.untold(), each.untoldCount())
              @if(each.toldCount() == 0)Told: nobody
              @else
                <details open="${each.toldCount() <= 3}">
                  <summary>Told: ${DisplayText.number(each.toldCount())}</summary>
                  @for(var told : each.told())<small>${EmergencyText.name(told)}</small>@endfor
                  @if(each.toldCount() > each.told().size())<small>And ${DisplayText.number(each.toldCount() - each.told().size())} more.</small>@endif
                </details>
              @endif
            </td>
            <td>
              @if(ending == null)<strong>Still stands</strong>
              @else
                <span class="time">${page.time(ending.at())}</span>@if(!EmergencyText.endedBy(ending).isEmpty()) by <strong>${EmergencyText.endedBy(ending)}</strong>@endif
                <small>${DisplayText.capital(DisplayText.plain(ending.how()))}.</small>
                @template.history.untold("Not told of the end", ending.untold(), ending.untoldCount())
              @endif
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  @template.part.pager(found, search)
`)
