@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Live.Snapshot now
@for(var channel : now.channels().stream().filter(each -> each.counters().containsKey("calls_encrypted")).limit(3).toList())
  <p class="notice warn">@template.icon("lock")<span><strong>Encrypted radio voice on <a href="/channels/${Page.encode(channel.name())}">${channel.name()}</a>:</strong>
    ${DisplayText.count(channel.counters().get("calls_encrypted"), "call")} not passed on since the start. The gateway cannot open end-to-end encryption. Set the radios to clear on patched talkgroups.</span></p>
@endfor
