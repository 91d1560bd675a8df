<p class="outcome" role="alert" data-outcome></p>
