# A job. Check it with `perpend job` and this file's name, and add `-o job.pdf` for the package.
job: My job
sheet: {project: My project, revision: A}  # also job, by, checked and date
{{ choosing }}
# revisions:
#   - {revision: A, date: 2026-03-02, by: AB, note: First issue}
# sections:  # printed after the summary
#   - {title: Design basis, text: "Paragraphs, *emphasis* and lists."}
#   - {title: Plan, image: plan.png}

{% if value %}
# Values are said once, and shown with their working. `=` starts a formula, as `= 2 * span`.
values:
  {{ value }}

{% endif %}
# Inputs for each member whose calculation has them:
# defaults: {name: value}

# A member has the keys of a member file, and may name its own pack and calculation.
members:
  M1:
{{ lines | columns(4) }}
  M2:
    like: M1  # starts from the keys of M1
{% if linked %}
    {{ linked }}: = M1.{{ linked }}  # any input or result of another member
{% endif %}
    # under: M1  # takes the loads at the foot of M1
    # options:  # the first that passes is taken
    #   A name: {name: value}
  # M3: members/m3.yaml

# schedules:
#   - {file: schedule.xlsx, keep: [Level]}
