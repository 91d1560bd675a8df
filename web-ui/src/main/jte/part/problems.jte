@import java.util.List
@import org.crosspatch.config.problem.Problem
@import org.crosspatch.web.page.DisplayText
@param List<Problem> problems
@param String unit = "Line"
<ul class="problems">
  @for(var problem : problems.stream().limit(50).toList())
    <li>
      @if(problem.line() > 0 && !unit.isEmpty())<strong>${unit} ${problem.line()}</strong>@endif
      @if(!problem.path().isEmpty())<code>${problem.path()}</code>@endif
      ${problem.problem()} ${problem.remedy()}
    </li>
  @endfor
  @if(problems.size() > 50)<li>And ${DisplayText.number(problems.size() - 50)} more.</li>@endif
</ul>
