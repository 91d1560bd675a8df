@import java.util.Map
@import org.crosspatch.web.form.Subject
@import org.crosspatch.web.form.Trees
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.Words
@param Page page
@param Subject subject
@param Map<String, Object> entry
!{var name = Trees.text(entry, subject.nameKey());}
<tr>
  <th scope="row">${Words.id(name)}</th>
  @if(subject == Subject.SYSTEMS)
    <td>${Trees.text(entry, "domain")}</td>
    <td>${Trees.text(entry, "next-hop").isEmpty() ? "Only answers it" : Trees.text(entry, "next-hop")}</td>
  @elseif(subject == Subject.CHANNELS)
    <td>${Trees.text(entry, "driver")}<small>${Trees.text(entry, "peer")}</small></td>
    <td>@for(var channel : page.now().channels().stream().filter(each -> each.name().equalsIgnoreCase(name)).toList())@template.live.link(channel)@else<span class="muted">Not running</span>@endfor</td>
  @else
    <td>@for(var talkgroup : Trees.entries(entry, "talkgroups"))<span class="patch">${Trees.text(talkgroup, "channel")} ${Trees.text(talkgroup, "id")}</span> @else<span class="muted">None</span>@endfor</td>
    <td>@if(Trees.entries(entry, "members").isEmpty())<span class="muted">None listed here</span>@else${Words.count(Trees.entries(entry, "members").size(), "user")}@endif</td>
  @endif
  <td class="end">
    @if(subject == Subject.CHANNELS)<a class="button small" href="/channels/${Page.encode(name)}" aria-label="Bench of ${name}">Bench</a>@endif
    <a class="button small" href="${subject.path()}/edit?name=${Page.encode(name)}" aria-label="${page.mayChange() ? "Edit" : "View"} ${name}">${page.mayChange() ? "Edit" : "View"}</a>
  </td>
</tr>
