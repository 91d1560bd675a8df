@import org.crosspatch.operations.status.Live
@param String label
@param int level
<span class="level"><meter min="-60" max="0" low="-60" high="-6" optimum="-20" value="${Math.max(-60, level)}" aria-label="${label} level"></meter><span class="${level > -6 ? "loud" : null}">${level <= Live.SILENCE ? "–" : level + (level > -6 ? " dB!" : " dB")}</span></span>
