@import gg.jte.Content
@import org.crosspatch.web.page.Page
@param Page page
@param String title
@param String here
@param String lead = ""
@param Content actions = null
@param Content content
<!DOCTYPE html>
<html lang="en">
<head>
  @template.part.head(title)
  <meta name="csrf-token" content="${page.csrfToken()}">
</head>
<body class="shell">
<a class="skip" href="#main">Skip to the content</a>
<header class="side">
  @template.part.brand()
  <button type="button" class="menu" data-menu aria-expanded="false" aria-controls="menu">@template.icon("menu") Menu</button>
  <nav id="menu" aria-label="Main">
    <div>
      <p>Watch</p>
      @template.part.link(here, "/", "pulse", "Overview")
      @template.part.link(here, "/alarms", "warning", "Alarms")
      @template.part.link(here, "/calls", "list", "Calls")
    </div>
    <div>
      <p>Configure</p>
      @if(page.mayChange())@template.part.link(here, "/guide", "flag", "Guided set-up")@endif
      @template.part.link(here, "/config/systems", "broadband", "MCPTT systems")
      @template.part.link(here, "/config/channels", "radio", "Channels")
      @template.part.link(here, "/config/groups", "patch", "Groups")
      @template.part.link(here, "/identities", "tag", "Identities")
      @template.part.link(here, "/security", "lock", "Security")
      @template.part.link(here, "/keys", "key", "Keys")
      @template.part.link(here, "/config/settings", "sliders", "Gateway settings")
      @template.part.link(here, "/changes", "clock", "Change history")
    </div>
    @if(page.mayChange())
      <div>
        <p>Maintain</p>
        @template.part.link(here, "/maintenance", "download", "Backup and support")
        @if(page.isAdmin())
          @template.part.link(here, "/network", "patch", "Network")
          @template.part.link(here, "/accounts", "user", "Accounts")
          @template.part.link(here, "/tokens", "key", "API tokens")
          @template.part.link(here, "/certificate", "lock", "Certificate")
          @template.part.link(here, "/audit", "eye", "Audit log")
        @endif
      </div>
    @endif
    <div class="own">
      @template.part.link(here, "/account", "user", page.caller().name())
      <button type="button" data-theme-switch>@template.icon("theme")<span>Light or dark</span></button>
      <button type="button" hx-post="/logout">@template.icon("exit")<span>Sign out</span></button>
    </div>
  </nav>
</header>
<div class="body">
  <div class="banners">
    <p id="offline" class="banner offline" role="alert" hidden>@template.icon("unlink") <strong>No contact with the gateway.</strong> What you see is out of date. Trying again…</p>
    <div data-live="/live/banner" data-every="1000">@template.live.banner(page)</div>
  </div>
  <main id="main" tabindex="-1">
    <div class="heading">
      <div>
        <h1>${title}</h1>
        @if(!lead.isEmpty())<p class="lead">${lead}</p>@endif
      </div>
      @if(actions != null)<div class="actions">${actions}</div>@endif
    </div>
    !{var result = page.takeMessage().orElse(null);}
    @if(result != null)<p id="message" class="notice ${result.complete() ? "good" : "warn"}" role="status">@template.icon(result.complete() ? "check" : "warning")<span>${result.message()}</span></p>@endif
    ${content}
  </main>
</div>
<p id="toast" role="status"></p>
</body>
</html>
