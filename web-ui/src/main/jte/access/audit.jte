@import org.crosspatch.web.account.AuditLog
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<AuditLog.Entry> entries
@template.part.layout(page = page, title = "Audit log", here = "/audit", lead = "Who signed in, changed, tested or downloaded what. Times are in " + page.zone() + ".", content = @`
  @template.part.search(page, "Name, address or action")
  <div class="card scroll">
    @if(entries.items().isEmpty())
      @template.part.empty(icon = "eye", title = "Nothing matches", content = @`<p>Try fewer words.</p>`)
    @else
      <table>
        <thead><tr><th>When</th><th>Who</th><th>What</th><th>Result</th></tr></thead>
        <tbody>
        @for(var entry : entries.items())
          <tr>
            <td class="time">${page.time(entry.at())}</td>
            <td>${entry.who().isEmpty() ? "Not signed in" : entry.who()}<small>${entry.address()}</small></td>
            <td>${entry.action()}<small>${entry.detail()}</small></td>
            <td>@if(entry.done())@template.part.badge("", "check", "Done")@else@template.part.badge("bad", "cross", "Refused")@endif</td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  @template.part.pager(entries, page.keeping("/audit", "q"))
`)
