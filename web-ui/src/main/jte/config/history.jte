@import java.util.List
@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.page.Page
@param Page page
@param List<ConfigurationEditor.Version> versions
@param ConfigurationEditor.Current current
@template.part.layout(page = page, title = "Change history", here = "/changes", lead = "The last 50 versions of the configuration. Going back shows the difference first, and can itself be undone.", content = @`
  @template.config.state(page, current)
  <div class="card scroll">
    @if(versions.isEmpty())
      @template.part.empty(icon = "clock", title = "No changes yet", content = @`<p>Each change that is applied is listed here.</p>`)
    @else
      <table>
        <thead><tr><th>Version</th><th>When</th><th>Who</th><th>What</th><th><span class="unseen">Actions</span></th></tr></thead>
        <tbody>
        @for(var version : versions)
          <tr>
            <th scope="row">${version.number()}</th><td class="time">${page.time(version.at())}</td><td class="whole">${version.author()}</td><td>${version.summary()}</td>
            <td class="end">
              @if(version.equals(versions.get(0)) && current.inForce() && !current.awaitingRestart().isEmpty())@template.part.badge("warn", "repeat", "Needs a restart")
              @elseif(version.equals(versions.get(0)) && current.inForce())@template.part.badge("good", "check", "In force")
              @elseif(page.mayChange())<a class="button small" href="/changes/${version.number()}">Go back to this…</a>@endif
            </td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
`)
