@import java.util.List
@param String at
<ol class="steps" aria-label="Steps of the set-up">
  @for(var step : List.of(List.of("settings", "This gateway"), List.of("systems", "MCPTT system"), List.of("channels", "Channel"), List.of("groups", "Group"), List.of("test", "Test")))
    <li><a href="/guide/${step.get(0)}" aria-current="${at.equals(step.get(0)) ? "step" : null}">${step.get(1)}</a></li>
  @endfor
</ol>
