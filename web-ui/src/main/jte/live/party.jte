@import org.crosspatch.operations.live.Live
@import org.crosspatch.web.page.Words
@param Live.Party party
@param Live.Side side
<span class="party">@template.icon(name = side == Live.Side.RADIO ? "radio" : "broadband")<span><strong>${Words.name(party)}</strong><small>${Words.details(party, side)}</small></span></span>
