@import java.util.List
@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@param Page page
@param List<Security.Partner> systems
<section class="card">
  <h2>Key management servers<small>A KMS gives the gateway its identity keys.</small></h2>
  <ul class="lines">
    @for(var system : systems.stream().filter(each -> each.kms() != null).toList())
      !{var kms = system.kms();}
      <li>
        <span class="grow"><strong>${system.name()}</strong> ${kms.url()}@if(kms.problem() != null)<br>${kms.problem()}@endif</span>
        @if(kms.problem() != null)@template.part.badge("bad", "warning", "Failing")@endif
        <span class="muted">${kms.lastSuccess() == null ? "No keys from it yet" : "Gave keys at " + page.time(kms.lastSuccess())}</span>
      </li>
    @else
      <li class="muted">None is set up. It is one of a system's settings.</li>
    @endfor
  </ul>
</section>
