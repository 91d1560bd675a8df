@import org.crosspatch.config.edit.ConfigurationEditor
@import org.crosspatch.web.form.ConfigTree
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.PatchTest
@param Page page
@param PatchTest result
@param ConfigurationEditor.Current current
!{var tree = current.tree(); var psi = ConfigTree.text(tree, "gateway.psi"); var listen = ConfigTree.text(tree, "sip.listen"); var address = ConfigTree.text(tree, "media.address"); var ports = ConfigTree.text(tree, "media.ports");}
@template.part.layout(page = page, title = "Test the patch", here = "/guide", lead = "Each check ticks itself off as the gateway sees it happen.", content = @`
  @template.guide.steps("test")
  @template.config.state(page, current)
  <div class="sections" data-live="/live/test" data-every="1000">@template.guide.checks(page, result)</div>
  <section class="card padded">
    <h2>What the MCPTT system's administrator needs from you</h2>
    <dl class="facts">
      <dt>Gateway's identity (PSI)</dt><dd><code>${psi.isEmpty() ? "sip:iwf@" + ConfigTree.text(tree, "gateway.domain") : psi}</code></dd>
      <dt>Send SIP to</dt><dd>@if(listen.isEmpty())UDP or TCP port 5060 of <code>${address.isEmpty() ? "127.0.0.1" : address}</code>@else<code>${listen}</code>@endif</dd>
      <dt>Speech (UDP ports)</dt><dd><code>${ports.isEmpty() ? "40000-49999" : ports}</code></dd>
      <dt>Groups</dt><dd>@for(var group : page.now().groups().stream().limit(5).toList())<code>${group.id()}</code> @endfor</dd>
    </dl>
  </section>
`)
