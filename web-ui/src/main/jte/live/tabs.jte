@param String here
<nav class="tabs" aria-label="Alarms and emergencies">
  @template.part.link(here, "/alarms", "warning", "Standing alarms")
  @template.part.link(here, "/alarms/history", "clock", "Alarm history")
  @template.part.link(here, "/emergencies", "siren", "Emergencies")
</nav>
