@import java.util.List
@import org.crosspatch.core.settings.ValueTypes
@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param List<Security.Key> keys
@if(keys.isEmpty())
  <ul class="lines"><li class="muted">No key yet.</li></ul>
@else
  <table>
    <thead><tr><th>For</th><th>Key ID</th><th>State</th><th>From</th><th>Until</th>@if(page.isAdmin())<th><span class="unseen">Actions</span></th>@endif</tr></thead>
    <tbody>
    @for(var key : keys)
      <tr>
        <th scope="row">${DisplayText.id(key.owner())}<small>${DisplayText.sentence(key.purpose())} key, ${key.source().equals("entered") ? "from an administrator" : key.source().equals("kms") ? "from a KMS" : "from a key message"}</small></th>
        <td><code>${key.id()}</code></td>
        <td>
          @if(key.inUse())@template.part.badge("good", "key", "In use")
          @elseif(key.validUntil() != null && key.validUntil().isBefore(page.now().at()))<span class="muted">Expired</span>
          @elseif(key.validFrom().isAfter(page.now().at()))Waiting
          @else<span class="muted">Only for receiving</span>
          @endif
        </td>
        <td class="time">${page.date(key.validFrom())}</td>
        <td class="time">${key.validUntil() == null ? "No end" : page.date(key.validUntil())}</td>
        @if(page.isAdmin())<td class="end"><button class="small danger" hx-post="/keys/${ValueTypes.spell(key.purpose())}/${Page.encode(key.owner())}/${Page.encode(key.id())}/remove" hx-confirm="Delete the key ${key.id()}? What is sent under it can no longer be opened.">Delete</button></td>@endif
      </tr>
    @endfor
    </tbody>
  </table>
@endif
