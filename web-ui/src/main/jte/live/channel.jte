@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.Page
@param Page page
@param Live.Channel channel
@template.part.layout(page = page, title = "Channel " + channel.name(), here = "/config/channels", lead = "Driver " + channel.driver(),
  actions = @`<a class="button" href="/config/channels/edit?name=${Page.encode(channel.name())}">@template.icon("sliders") Settings</a>`, content = @`
  <div class="sections" data-live="/live/channels/${Page.encode(channel.name())}" data-every="250">@template.live.channelState(page, channel)</div>
`)
