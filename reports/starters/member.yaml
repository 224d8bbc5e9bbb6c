# A member for the {{ book.name }} pack. Check it with `perpend check` and this file's name.
# A bare number takes the input's own unit. Any unit of the right kind will do.
{{ choosing }}id: M1
sheet:  # for the title block: project, job, title, by, checked, date, revision
  project: My project

{{ lines | columns }}
{% if others %}

# Other inputs. You are asked for any that this member turns out to need.
{{ others | columns }}
{% endif %}
