@import java.util.List
@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.SecurityPages
@param Page page
@param Security.Partner system
@param List<Security.Key> keys
@template.part.layout(page = page, title = "Security of " + system.name(), here = "/security", lead = "What is required is never sent or taken in clear.", actions = @`
  @if(page.isAdmin())<a class="button" href="/keys">@template.icon("key") Enter a key</a>@endif
  @if(page.mayChange())<a class="button primary" href="/config/systems/edit?name=${Page.encode(system.name())}">Change its settings</a>@endif
`, content = @`
  <section class="card scroll" aria-label="Protection">
    <table>
      <thead><tr><th>Protection</th><th>State</th><th>What that means</th></tr></thead>
      <tbody>
      @for(var piece : system.pieces())
        <tr><th scope="row">${SecurityPages.label(piece.kind())}</th><td>@template.security.status(piece.status())</td><td>${piece.detail()}</td></tr>
      @endfor
      </tbody>
    </table>
  </section>
  <section class="card scroll">
    <h2>Certificates that it has shown</h2>
    @template.security.certificates(page = page, certificates = system.seen(), none = "None since the gateway started.")
  </section>
  <section class="card scroll">
    <h2>Its system keys<small>They protect floor control and XML.</small></h2>
    @template.security.keyTable(page, keys)
  </section>
  @template.security.kms(page, List.of(system))
`)
