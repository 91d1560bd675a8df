@import org.crosspatch.config.identities.IdentityBook
@import org.crosspatch.web.page.DisplayText
@param IdentityBook.Import found
@if(!found.mistakes().isEmpty())
  <div class="notice bad">@template.icon("cross")<div><strong>Nothing can be imported until the file is fixed.</strong> Then choose it again.@template.part.problems(found.mistakes(), "Row")</div></div>
@else
  <input type="hidden" name="revision" value="${found.revision()}">
  !{var hasFleets = found.fleets().stream().anyMatch(fleet -> !fleet.isEmpty());}
  @if(!found.warnings().isEmpty())<div class="notice warn">@template.icon("warning")@template.part.problems(found.warnings(), "Row")</div>@endif
  <dl class="figures">
    <div><dt>To add</dt><dd>${DisplayText.number(found.added())}</dd></div>
    <div><dt>To change</dt><dd>${DisplayText.number(found.changed())}</dd></div>
    <div><dt>To remove</dt><dd>${DisplayText.number(found.removed())}</dd></div>
    <div><dt>The same already</dt><dd>${DisplayText.number(found.unchanged())}</dd></div>
  </dl>
  @if(!found.sample().isEmpty())
    <div class="card scroll">
      @if(found.sample().size() < found.added() + found.changed())<h2>The first ${found.sample().size()} that are new or changed</h2>@endif
      <table>
        <thead><tr><th>Radio</th>@if(hasFleets)<th>Fleet</th>@endif<th>Alias</th><th>MCPTT ID</th></tr></thead>
        <tbody>@for(var row : found.sample())<tr><th scope="row">${row.radio()}</th>@if(hasFleets)<td>${row.fleet().isEmpty() ? "–" : row.fleet()}</td>@endif<td>${row.alias()}</td><td>${row.mcptt()}</td></tr>@endfor</tbody>
      </table>
    </div>
  @endif
  <div class="bar"><button type="button" class="primary" hx-post="/identities/import">Import</button><a class="button quiet" href="/identities">Cancel</a></div>
@endif
