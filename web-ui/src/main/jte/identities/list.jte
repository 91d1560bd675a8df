@import org.crosspatch.config.identities.IdentityBook
@import org.crosspatch.config.schema.RadioName
@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<IdentityBook.Row> rows
@param boolean hasFleets
@template.part.layout(page = page, title = "Identities", here = "/identities", lead = "Which radio number is which MCPTT user, so that each side sees who talks.", actions = @`
  <a class="button" href="/api/v1/identities.csv">@template.icon("download") Export CSV</a>
  @if(page.mayChange())
    <a class="button" href="/identities/import">Import CSV</a>
    <a class="button primary" href="/identities/edit">@template.icon("plus") Add identity</a>
  @endif
`, content = @`
  !{var none = rows.total() == 0 && page.query("q").isBlank();}
  @if(!none)@template.part.search(page, hasFleets ? "Number, fleet, ID or alias" : "Radio number, ID or alias")@endif
  <div class="card scroll">
    @if(none)
      @template.part.empty(icon = "tag", title = "No identities yet", content = @`<p>Calls work without them: a radio then goes by its number. Import your fleet map to show names instead.</p>`)
    @elseif(rows.items().isEmpty())
      @template.part.empty(icon = "tag", title = "Nothing matches", content = @`<p><a href="/identities">Show all</a></p>`)
    @else
      <table>
        <thead><tr><th>Radio</th>@if(hasFleets)<th>Fleet</th>@endif<th>Alias</th><th>MCPTT ID</th><th><span class="unseen">Actions</span></th></tr></thead>
        <tbody>
        @for(var row : rows.items())
          !{var name = Live.Party.spell(String.valueOf(row.radio()), row.fleet());}
          <tr>
            <th scope="row">${row.radio()}</th>@if(hasFleets)<td>${row.fleet().isEmpty() ? "–" : row.fleet()}</td>@endif<td>${row.alias()}</td><td>${row.mcptt()}</td>
            <td class="end">
              <a class="button small" href="/calls?talker=${hasFleets ? RadioName.spell(row.fleet(), row.radio()) : String.valueOf(row.radio())}" aria-label="Calls of radio ${name}">Calls</a>
              @if(page.mayChange())<a class="button small" href="/identities/edit?radio=${row.radio()}&amp;fleet=${row.fleet()}" aria-label="Edit radio ${name}">Edit</a>@endif
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  @template.part.pager(rows, page.keeping("/identities", "q"))
`)
