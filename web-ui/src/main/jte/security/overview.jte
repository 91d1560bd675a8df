@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.SecurityPages
@import org.crosspatch.web.page.DisplayText
@param Page page
@param Security.State state
@template.part.layout(page = page, title = "Security", here = "/security", lead = "Protection runs between the gateway and each MCPTT system. The links to radio equipment are not encrypted.", content = @`
  @for(var problem : state.problems())<p class="notice bad">@template.icon("warning")<span>${problem}</span></p>@endfor
  @template.security.encryptedVoice(page.now())
  <section class="card scroll" aria-label="Systems">
    @if(state.systems().isEmpty())
      @template.part.empty(icon = "broadband", title = "No MCPTT system yet", content = @`<p><a href="/config/systems">Add one</a>, and its protection shows here.</p>`)
    @else
      <table>
        <thead><tr><th>System</th>@for(var kind : Security.Kind.values())<th>${SecurityPages.label(kind)}</th>@endfor</tr></thead>
        <tbody>
        @for(var system : state.systems())
          <tr>
            <th scope="row"><a href="/security/systems/${Page.encode(system.name())}">${system.name()}</a></th>
            @for(var piece : system.pieces())<td>@template.security.status(piece.status())</td>@endfor
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </section>
  <section class="card">
    <h2>Refused since the start</h2>
    <ul class="lines">
      @for(var refusal : state.refusals())
        <li><span class="time">${page.time(refusal.at())}</span><span><strong>${refusal.peer()}</strong> ${DisplayText.capital(refusal.reason())}.</span></li>
      @endfor
      @for(var counter : state.counters().entrySet())
        <li><span class="grow">${DisplayText.capital(counter.getKey().replace('_', ' '))}</span><strong>${DisplayText.number(counter.getValue())}</strong></li>
      @else
        <li class="muted">Nothing has been refused for its certificate or its protection.</li>
      @endfor
    </ul>
  </section>
  <section class="card scroll">
    <h2>The gateway's SIP certificate<small>Partners must trust its issuer.</small></h2>
    @template.security.certificates(page = page, certificates = state.own(), none = "There is none yet. TLS needs one.")
  </section>
  <section class="card scroll">
    <h2>Trusted certificates<small>A partner must show one of these, or one that they issued.</small></h2>
    @template.security.certificates(page = page, certificates = state.trusted(), none = "Nobody is trusted yet.", removable = page.isAdmin())
  </section>
  @if(page.isAdmin())
    <form class="card padded stack" method="post" hx-post="/security/certificate" hx-encoding="multipart/form-data">
      <h2>Replace the gateway's certificate</h2>
      <div class="fields">
        @template.part.input(label = "Certificate", name = "certificate", type = "file", help = "With any intermediate certificates. It is checked first, and calls go on.")
        <label class="field"><span class="label">Private key</span><input type="file" name="key"><span class="help">A PEM file without a passphrase. Leave it out if the key is in the first file.</span></label>
      </div>
      @template.part.outcome()
      <div><button class="primary">Check and use</button></div>
    </form>
    <form class="card padded stack" method="post" hx-post="/security/trusted" hx-encoding="multipart/form-data">
      <h2>Trust a partner</h2>
      <div class="fields">@template.part.input(label = "The partner's authority or certificate", name = "trusted", type = "file", help = "Afterwards, compare its fingerprint with the partner by telephone.")</div>
      @template.part.outcome()
      <div><button class="primary">Trust it</button></div>
    </form>
  @endif
`)
