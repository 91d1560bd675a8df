@import java.util.List
@import org.crosspatch.web.account.Accounts
@import org.crosspatch.web.account.Role
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param List<Accounts.Token> tokens
@param String secret
<div id="tokens" class="sections">
  @if(!secret.isEmpty())
    <div class="notice good" tabindex="-1" data-focus>
      @template.icon("key")
      <div><strong>Copy this token now. It is not shown again.</strong><p><code class="secret">${secret}</code></p></div>
    </div>
  @endif
  <div class="card scroll">
    @if(tokens.isEmpty())
      @template.part.empty(icon = "key", title = "No tokens yet", content = @`<p>Make one for each program. For Prometheus, the role viewer is enough.</p>`)
    @else
      <table>
        <thead><tr><th>Name</th><th>Role</th><th>Made by</th><th>Made</th><th><span class="unseen">Actions</span></th></tr></thead>
        <tbody>
        @for(var token : tokens)
          <tr>
            <th scope="row">${token.name()}</th><td>${DisplayText.sentence(token.role())}</td><td>${token.createdBy()}</td><td class="time">${page.date(token.created())}</td>
            <td class="end"><button class="small danger" hx-post="/tokens/${Page.encode(token.name())}/revoke" hx-confirm="Revoke ${token.name()}? Programs that use it stop working.">Revoke</button></td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </div>
  <form class="card padded inline" method="post" hx-post="/tokens" hx-target="#tokens" hx-swap="outerHTML">
    <h2>Make a token</h2>
    @template.part.input(label = "Name of the program", name = "name")
    @template.access.role(Role.VIEWER)
    <button class="primary">Make token</button>
    @template.part.outcome()
  </form>
</div>
