@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.DisplayText
@param Live.Party party
@param Live.Side side
<span class="party">@template.icon(name = side == Live.Side.RADIO ? "radio" : "broadband")<span><strong>${DisplayText.name(party)}</strong><small>${DisplayText.details(party, side)}</small></span></span>
