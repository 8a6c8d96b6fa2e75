kind: trigger
on:
  - { document: dispatch:Placed, service: dispatch:forward, as: placed }
