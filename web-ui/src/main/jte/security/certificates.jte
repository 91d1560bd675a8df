@import java.time.Duration
@import java.util.List
@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@param Page page
@param List<Security.Certificate> certificates
@param String none
@param boolean removable = false
@if(certificates.isEmpty())
  <ul class="lines"><li class="muted">${none}</li></ul>
@else
  <table>
    <thead><tr><th>Issued to</th><th>Issued by</th><th>Valid until</th><th>SHA-256 fingerprint</th>@if(removable)<th><span class="unseen">Actions</span></th>@endif</tr></thead>
    <tbody>
    @for(var certificate : certificates)
      <tr>
        <th scope="row">${certificate.subject()}<small>${String.join(", ", certificate.names().stream().filter(name -> !name.equalsIgnoreCase(certificate.subject())).toList())}</small></th>
        <td>${certificate.issuer()}</td>
        <td>
          <span class="time">${page.date(certificate.notAfter())}</span>
          @if(certificate.notAfter().isBefore(page.now().at()))@template.part.badge("bad", "cross", "Expired")
          @elseif(certificate.notAfter().isBefore(page.now().at().plus(Duration.ofDays(30))))@template.part.badge("warn", "warning", "Expires soon")
          @endif
        </td>
        <td><small><code>${certificate.fingerprint().substring(0, 48)}<wbr>${certificate.fingerprint().substring(48)}</code></small></td>
        @if(removable)<td class="end"><button class="small danger" hx-post="/security/trusted/${Page.encode(certificate.fingerprint())}/remove" hx-confirm="Stop trusting ${certificate.subject()}? Partners that depend on it are cut off.">Remove</button></td>@endif
      </tr>
    @endfor
    </tbody>
  </table>
@endif
