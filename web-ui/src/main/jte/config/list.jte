@import java.util.Map
@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.form.FormSection
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param FormSection subject
@param ConfigurationEditor.Current current
@param ListPage<Map<String, Object>> entries
!{var none = entries.total() == 0 && page.query("q").isBlank();}
@template.part.layout(page = page, title = subject.title(), here = subject.path(), lead = none ? "" : subject.purpose(), actions = @`
  @if(page.mayChange() && !none)<a class="button primary" href="${subject.path()}/edit">@template.icon("plus") Add ${subject.noun()}</a>@endif
`, content = @`
  @template.config.state(page, current)
  @if(entries.total() > 10 || !page.query("q").isBlank())@template.part.search(page, "Any name, number or address")@endif
  <div class="card scroll">
    @if(none)
      @template.part.empty(icon = subject.icon(), title = "No " + subject.noun() + " yet", content = @`
        <p>${subject.purpose()}</p>
        @if(page.mayChange())<a class="button primary" href="${subject.path()}/edit">@template.icon("plus") Add ${subject.noun()}</a>@endif
      `)
    @elseif(entries.total() == 0)
      @template.part.empty(icon = subject.icon(), title = "Nothing matches", content = @`<p><a href="${subject.path()}">Show all</a></p>`)
    @else
      <table>
        <thead><tr>
          @if(subject == FormSection.SYSTEMS)<th>Name</th><th>Domain</th><th>Server address</th><th>State</th>
          @elseif(subject == FormSection.CHANNELS)<th>Name</th><th>Equipment</th><th>State</th>
          @else<th>Group</th><th>Radio talkgroups</th><th>MCPTT users</th>@endif
          <th><span class="unseen">Actions</span></th>
        </tr></thead>
        <tbody>@for(var entry : entries.items())@template.config.entry(page, subject, entry)@endfor</tbody>
      </table>
    @endif
  </div>
  @template.part.pager(entries, page.keeping(subject.path(), "q"))
`)
