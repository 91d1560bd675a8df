@param String fingerprint
@template.part.bare(title = "Welcome", content = @`
  <p class="lead">Make the first account of this gateway. It will be an admin.</p>
  <form class="stack" method="post" hx-post="/first-run">
    @template.part.input(label = "Set-up code", name = "code", complete = "one-time-code", focus = true, help = "It is on the gateway's console and in its log, and proves that the gateway is yours.")
    @template.part.input(label = "Your name", name = "name", complete = "username")
    @template.access.newPassword()
    @template.part.outcome()
    <button class="primary">Create the account</button>
  </form>
  <details class="help">
    <summary>Why did my browser warn me?</summary>
    <p>A new gateway signs its own certificate. You can upload your organisation's later. Its SHA-256 fingerprint is <code>${fingerprint}</code></p>
  </details>
`)
