@import java.time.Duration
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.tls.ServerCertificate
@param Page page
@param ServerCertificate.Details details
@template.part.layout(page = page, title = "Certificate", here = "/certificate", lead = "It proves to browsers that these pages come from this gateway.", content = @`
  <section class="card padded">
    <h2>In use
      @if(details.notAfter().isBefore(page.now().at().plus(Duration.ofDays(30))))@template.part.badge("bad", "warning", "Expired or about to")
      @elseif(details.selfSigned())@template.part.badge("warn", "warning", "Self-signed: browsers warn about it")@endif
    </h2>
    <dl class="facts">
      <dt>Issued to</dt><dd>${details.subject()}</dd>
      <dt>Issued by</dt><dd>${details.issuer()}</dd>
      <dt>For the addresses</dt><dd>${String.join(", ", details.names())}</dd>
      <dt>Valid until</dt><dd>${page.date(details.notAfter())}</dd>
      <dt>SHA-256 fingerprint</dt><dd><code>${details.fingerprint()}</code></dd>
    </dl>
  </section>
  <form class="card padded stack" method="post" hx-post="/certificate" hx-encoding="multipart/form-data">
    <h2>Replace it</h2>
    <p class="muted">The pair is checked first. If anything is wrong, the present certificate stays.</p>
    <div class="fields">
      @template.part.input(label = "Certificate", name = "certificate", type = "file", help = "A PEM file, with any intermediate certificates.")
      <label class="field"><span class="label">Private key</span><input type="file" name="key"><span class="help">A PEM file without a passphrase. Leave it out if the key is in the first file.</span></label>
    </div>
    @template.part.outcome()
    <div><button class="primary">Check and use</button></div>
  </form>
`)
