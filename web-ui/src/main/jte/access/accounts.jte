@import java.util.List
@import org.crosspatch.web.account.Accounts
@import org.crosspatch.web.account.Passwords
@import org.crosspatch.web.account.Role
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param List<Accounts.Account> accounts
@template.part.layout(page = page, title = "Accounts", here = "/accounts", lead = "A viewer watches. A technician also configures, tests and listens. An admin also manages access and backups.", content = @`
  <div class="card">
    @for(var account : accounts)
      !{var path = "/accounts/" + Page.encode(account.name());}
      <details class="fold">
        <summary><strong>${account.name()}</strong> <span class="badge">${DisplayText.sentence(account.role())}</span> <span class="muted">since ${page.date(account.created())}</span></summary>
        <div class="stack">
          <form class="inline" method="post" hx-post="${path}/role">
            @template.access.role(account.role())
            <button>Change role</button>
            @template.part.outcome()
          </form>
          <form class="inline" method="post" hx-post="${path}/password">
            @template.part.input(label = "New password", name = "password", type = "password", complete = "new-password")
            <button>Reset password</button>
            @template.part.outcome()
          </form>
          <div><button class="danger" hx-post="${path}/remove" hx-confirm="Remove ${account.name()}? The API tokens that they made stop working too.">Remove account</button></div>
        </div>
      </details>
    @endfor
  </div>
  <form id="new-account" class="card padded inline" method="post" hx-post="/accounts">
    <h2>Add an account</h2>
    @template.part.input(label = "Name", name = "name")
    @template.part.input(label = "Password (" + Passwords.MIN_LENGTH + " characters or more)", name = "password", type = "password", complete = "new-password")
    @template.access.role(Role.TECHNICIAN)
    <button class="primary">Add account</button>
    @template.part.outcome()
  </form>
`)
