@import org.crosspatch.web.form.FormView
@param FormView.Fold fold
<details class="fold" open="${fold.hasMistake()}">
  <summary>${fold.heading()} <span class="muted">${fold.setCount() == 0 ? "all at their defaults" : fold.setCount() + " set"}</span></summary>
  <div class="fields">@for(var control : fold.controls())@template.config.control(control = control)@endfor</div>
</details>
